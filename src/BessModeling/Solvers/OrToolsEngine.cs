using BessModeling.Optimization;
using static System.FormattableString;

namespace BessModeling.Solvers;

/// <summary>One of OR-Tools' solvers: its id, its settings, and which of its answers can be trusted.</summary>
internal sealed record OrToolsEngine(string Id, string Settings = "")
{
    /// <summary>Up to this size, presolving and cutting take longer than they save.</summary>
    public const int SmallModelRows = 2_000;

    // SCIP would otherwise take Ctrl+C away from the host.
    private const string ScipManners = "misc/catchctrlc=FALSE\n";

    private const string LightScip = "separating/maxrounds=0\nseparating/maxroundsroot=0\npresolving/maxrounds=0\n"
        + "branching/pscost/priority=100000\nlimits/nodes=3000\n";

    public static OrToolsEngine Glop { get; } = new("GLOP") { IsLinearOnly = true, HasDuals = true };

    public bool IsLinearOnly { get; init; }

    public bool HasDuals { get; init; }

    public bool HasBound { get; init; } = true;

    public bool CanBeInterrupted { get; init; } = true;

    /// <summary>Whether it keeps global state, so that only one may run at a time.</summary>
    public bool RunsAlone { get; init; }

    /// <summary>Further settings under which a verdict of infeasible is checked, or null if it is trusted.</summary>
    public string? SecondOpinion { get; init; }

    /// <summary>The engine that starts afresh if this one gives up, or reaches the limit in its settings.</summary>
    public OrToolsEngine? Successor { get; init; }

    /// <summary>For a solver that is not in the package: the variable that names its folder.</summary>
    public string? HomeVariable { get; init; }

    public static OrToolsEngine For(LinearModel model, SolverOptions options)
    {
        var (isLinear, isSmall) = (!model.HasIntegers, model.Rows.Length <= SmallModelRows);
        var scip = new OrToolsEngine("SCIP", ScipManners + "presolving/maxrestarts=0\n");
        var engine = options.Solver switch
        {
            SolverKind.Default when isLinear =>
                Glop with { Settings = "use_dual_simplex:true" + (isSmall ? " use_preprocessing:false" : ""), Successor = Glop },
            SolverKind.Default => isSmall ? new("SCIP", scip.Settings + LightScip) { Successor = scip } : scip,
            SolverKind.Scip => new("SCIP", ScipManners),
            SolverKind.Glop => Glop,
            SolverKind.Clp => new("CLP") { IsLinearOnly = true, HasDuals = true, CanBeInterrupted = false },
            SolverKind.Cbc => new("CBC") { CanBeInterrupted = false, RunsAlone = true },
            // The wrapper ignores the generic gap, copies the objective as the bound, and returns row activities as duals.
            SolverKind.Highs => new("HIGHS", Invariant($"output_flag=false\nthreads=1\nmip_rel_gap={options.GapOrUsual:R}"))
            {
                HasBound = false,
                CanBeInterrupted = false,
                SecondOpinion = "\npresolve=off",
            },
            SolverKind.Gurobi => new("GUROBI") { HomeVariable = "GUROBI_HOME" },
            SolverKind.Xpress => new("XPRESS") { HomeVariable = "XPRESSDIR" },
            _ => throw new ArgumentOutOfRangeException(nameof(options), options.Solver, "The solver is unknown."),
        };
        if (engine.IsLinearOnly && !isLinear)
        {
            throw new SolverException(
                $"{engine.Id} solves linear programs only, but this model needs integers. Use SolverKind.Default, Scip, Highs or Cbc.");
        }
        return engine;
    }
}
