using System.Diagnostics;
using BessModeling.Optimization;
using Google.OrTools.LinearSolver;

namespace BessModeling.Solvers;

/// <summary>Runs a model in process. Each call has a native solver of its own, so calls may run in parallel.</summary>
internal sealed class OrToolsSolver : ISolver
{
    private static readonly SemaphoreSlim Turn = new(1);

    public static OrToolsSolver Instance { get; } = new();

    public Solution Solve(LinearModel model, SolverOptions options, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var engine = OrToolsEngine.For(model, options);
        if (!cancellationToken.CanBeCanceled || !engine.CanBeInterrupted || model.Rows.Length <= OrToolsEngine.SmallModelRows)
            return Solve(engine, model, options, cancellationToken);

        // In a large model, a solver can take seconds to notice an interruption. The caller does not wait for that.
        var solving = Task.Factory.StartNew(
            () => Solve(engine, model, options, cancellationToken),
            cancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        return solving.WaitAsync(cancellationToken).GetAwaiter().GetResult();
    }

    private static Solution Solve(OrToolsEngine engine, LinearModel model, SolverOptions options, CancellationToken cancellationToken)
    {
        try
        {
            var solution = Verdict.Of(model, linear => Confirmed(engine, linear, options, cancellationToken));
            // Any optimal duals fit any optimal values.
            return options.ShadowPrices && solution is { Status: SolveStatus.Optimal, Duals: null } && !model.HasIntegers
                ? solution with { Duals = Run(OrToolsEngine.Glop, model, options, cancellationToken).Duals }
                : solution;
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException or BadImageFormatException)
        {
            throw new SolverException("The native OR-Tools library did not load. "
                + "It exists for Windows on x64, and for macOS and glibc Linux on x64 and Arm64. "
                + "Elsewhere, set SolverOptions.Backend to a CommandLineSolver.", error);
        }
    }

    private static Solution Confirmed(OrToolsEngine engine, LinearModel model, SolverOptions options, CancellationToken cancellationToken)
    {
        var began = Stopwatch.GetTimestamp();
        var isLargeLp = options.Solver == SolverKind.Default && engine.IsLinearOnly && model.Rows.Length > OrToolsEngine.SmallModelRows;
        var solution = (isLargeLp ? LargeLpSolver.Solve(model, options, cancellationToken) : null)
            ?? Run(engine, model, options, cancellationToken);
        var left = options.TimeLimit - Stopwatch.GetElapsedTime(began);
        if (solution.Status == SolveStatus.TimeLimit && engine.Successor is { } successor && !(left <= TimeSpan.Zero))
            return Better(model, solution, Run(successor, model, options with { TimeLimit = left }, cancellationToken));
        return solution.Status == SolveStatus.Infeasible && engine.SecondOpinion is { } settings
            ? Run(engine with { Settings = engine.Settings + settings }, model, options, cancellationToken)
            : solution;
    }

    private static Solution Better(LinearModel model, Solution first, Solution second) =>
        second.Status == SolveStatus.TimeLimit && first.Values is { } earlier
            && (second.Values is not { } later || model.ObjectiveAt([.. earlier]) > model.ObjectiveAt([.. later]))
            ? first
            : second;

    private static Solution Run(OrToolsEngine engine, LinearModel model, SolverOptions options, CancellationToken cancellationToken)
    {
        if (engine.RunsAlone) Turn.Wait(cancellationToken);
        try
        {
            using var run = new OrToolsRun(Create(engine), engine, model, cancellationToken);
            return run.Solve(options);
        }
        finally
        {
            if (engine.RunsAlone) Turn.Release();
        }
    }

    // Asking OR-Tools for a solver that is absent would write to the console.
    private static Solver Create(OrToolsEngine engine) =>
        (engine.HomeVariable is null || Directory.Exists(Environment.GetEnvironmentVariable(engine.HomeVariable))
            ? Solver.CreateSolver(engine.Id)
            : null)
        ?? throw new SolverException($"{engine.Id} was not found. "
            + $"Install it with a licence, and set {engine.HomeVariable} to its folder before the program starts. "
            + "SolverKind.Default needs no set-up.");
}
