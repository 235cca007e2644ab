using BessModeling.Optimization;
using Google.OrTools.LinearSolver;

namespace BessModeling.Solvers;

/// <summary>Runs a model in process. Each call has a native solver of its own, so calls may run in parallel.</summary>
internal sealed class OrToolsSolver : ISolver
{
    public static OrToolsSolver Instance { get; } = new();

    public Solution Solve(LinearModel model, SolverOptions options, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var isLinear = options.Solver == SolverKind.Default && !model.HasIntegers;
        using var solver = Solver.CreateSolver(isLinear ? "GLOP" : "SCIP");
        var (variables, rows) = Load(model, solver);
        solver.SetSolverSpecificParametersAsString(isLinear ? "use_dual_simplex:true" : "");
        if (options.TimeLimit is { } limit) solver.SetTimeLimit((long)Math.Ceiling(limit.TotalMilliseconds));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, options.RelativeGap);

        Solver.ResultStatus status;
        using (cancellationToken.Register(() => solver.InterruptSolve())) status = solver.Solve(parameters);
        cancellationToken.ThrowIfCancellationRequested();

        return status switch
        {
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => new()
            {
                Status = status == Solver.ResultStatus.OPTIMAL ? SolveStatus.Optimal : SolveStatus.TimeLimit,
                Values = Array.ConvertAll(variables, variable => variable.SolutionValue()),
                Bound = isLinear ? null : solver.Objective().BestBound(),
                Duals = isLinear && options.ShadowPrices ? Array.ConvertAll(rows, row => row.DualValue()) : null,
            },
            Solver.ResultStatus.INFEASIBLE => new() { Status = SolveStatus.Infeasible },
            Solver.ResultStatus.UNBOUNDED => new() { Status = SolveStatus.Unbounded },
            Solver.ResultStatus.NOT_SOLVED when options.TimeLimit is not null => new() { Status = SolveStatus.TimeLimit },
            _ => throw new SolverException($"The solver stopped with the status {status}."),
        };
    }

    private static (Google.OrTools.LinearSolver.Variable[], Google.OrTools.LinearSolver.Constraint[]) Load(LinearModel model, Solver solver)
    {
        var objective = solver.Objective();
        var variables = new Google.OrTools.LinearSolver.Variable[model.Columns.Length];
        for (var i = 0; i < variables.Length; i++)
        {
            var column = model.Columns[i];
            variables[i] = solver.MakeVar(column.Lower, column.Upper, column.IsInteger, "");
            if (column.Gain != 0) objective.SetCoefficient(variables[i], column.Gain);
        }
        objective.SetOffset(model.ObjectiveConstant);
        objective.SetMaximization();

        var rows = new Google.OrTools.LinearSolver.Constraint[model.Rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = solver.MakeConstraint(model.Rows[i].Lower, model.Rows[i].Upper);
            foreach (var term in model.Rows[i].Terms) rows[i].SetCoefficient(variables[term.Column], term.Coefficient);
        }
        return (variables, rows);
    }
}
