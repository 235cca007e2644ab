using System.Diagnostics;
using BessModeling.Optimization;
using Google.OrTools.LinearSolver;
using NativeRow = Google.OrTools.LinearSolver.Constraint;
using NativeVariable = Google.OrTools.LinearSolver.Variable;

namespace BessModeling.Solvers;

/// <summary>One model in one native solver. Its variables and rows are pointers into that solver, so none leaves this class.</summary>
internal sealed class OrToolsRun(Solver solver, OrToolsEngine engine, LinearModel model, CancellationToken cancellationToken) : IDisposable
{
    private readonly NativeVariable[] variables = new NativeVariable[model.Columns.Length];
    private readonly NativeRow[] rows = new NativeRow[model.Rows.Length];

    public Solution Solve(SolverOptions options)
    {
        using var objective = solver.Objective();
        Load(objective);
        if (engine.Settings.Length > 0) solver.SetSolverSpecificParametersAsString(engine.Settings);
        if (options.TimeLimit is { } limit) solver.SetTimeLimit((long)Math.Clamp(Math.Ceiling(limit.TotalMilliseconds), 1, int.MaxValue));
        using var parameters = new MPSolverParameters();
        var isLinear = !model.HasIntegers;
        if (!isLinear) parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, options.GapOrUsual);

        var began = Stopwatch.GetTimestamp();
        var status = SolveUntilCancelled(parameters);
        cancellationToken.ThrowIfCancellationRequested();
        // Reading values where there are none would write to the console.
        return status switch
        {
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => new()
            {
                Status = status == Solver.ResultStatus.OPTIMAL ? SolveStatus.Optimal : SolveStatus.TimeLimit,
                Values = Array.ConvertAll(variables, variable => variable.SolutionValue()),
                Bound = !isLinear && engine.HasBound && objective.BestBound() is var bound and > -1e19 and < 1e19 ? bound : null,
                Duals = engine.HasDuals && options.ShadowPrices && status == Solver.ResultStatus.OPTIMAL
                    ? Array.ConvertAll(rows, row => row.DualValue())
                    : null,
            },
            Solver.ResultStatus.INFEASIBLE => new() { Status = SolveStatus.Infeasible },
            Solver.ResultStatus.UNBOUNDED => new() { Status = SolveStatus.Unbounded },
            // Each wrapper has its own status for a time limit without a solution, one of them outside the enum.
            _ when engine.Successor is not null || 2 * Stopwatch.GetElapsedTime(began) > options.TimeLimit =>
                new() { Status = SolveStatus.TimeLimit },
            _ => throw new SolverException(
                $"{engine.Id} stopped with the status {status}. Check for very large or very small numbers, or try another solver."),
        };
    }

    // Each wrapper has a finalizer, which costs more than disposing it here.
    public void Dispose()
    {
        foreach (var variable in variables) variable?.Dispose();
        foreach (var row in rows) row?.Dispose();
        solver.Dispose();
    }

    private void Load(Objective objective)
    {
        var columns = model.Columns;
        for (var i = 0; i < variables.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            variables[i] = solver.MakeVar(columns[i].Lower, columns[i].Upper, columns[i].IsInteger, "");
            if (columns[i].Gain != 0) objective.SetCoefficient(variables[i], columns[i].Gain);
        }
        objective.SetOffset(model.ObjectiveConstant);
        objective.SetMaximization();
        for (var i = 0; i < rows.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ref readonly var row = ref model.Rows[i];
            rows[i] = solver.MakeConstraint(row.Lower, row.Upper);
            foreach (var term in row.Terms) rows[i].SetCoefficient(variables[term.Column], term.Coefficient);
        }
    }

    // A solver forgets an interruption that comes before it has started, so it is repeated until the solver returns.
    private Solver.ResultStatus SolveUntilCancelled(MPSolverParameters parameters)
    {
        if (!engine.CanBeInterrupted || !cancellationToken.CanBeCanceled) return solver.Solve(parameters);
        using var returned = new ManualResetEventSlim();
        var interrupter = new Lazy<Thread>(() => new(Interrupt) { IsBackground = true });
        try
        {
            using (cancellationToken.UnsafeRegister(_ => interrupter.Value.Start(), null)) return solver.Solve(parameters);
        }
        finally
        {
            returned.Set();
            if (interrupter.IsValueCreated) interrupter.Value.Join();
        }

        void Interrupt()
        {
            do solver.InterruptSolve();
            while (!returned.Wait(20));
        }
    }
}
