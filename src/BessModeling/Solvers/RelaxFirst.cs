using System.Diagnostics;
using BessModeling.Optimization;
using BessModeling.Solvers.Chain;

namespace BessModeling.Solvers;

/// <summary>
/// Solves without the either-or rules, adds a binary around each one that the solution breaks, and repeats until none is broken.
/// Every round solves a relaxation, so the last one is optimal for the whole model.
/// </summary>
internal sealed class RelaxFirst
{
    private readonly DisjunctiveModel problem;

    // The model with the tie-break in its objective, and a copy that the binaries are added to.
    private readonly LinearModel own, model;
    private readonly Binaries binaries;
    private readonly SolverOptions options;
    private readonly CancellationToken cancellationToken;
    private readonly long began = Stopwatch.GetTimestamp();

    private RelaxFirst(DisjunctiveModel problem, double[] gains, SolverOptions options, CancellationToken cancellationToken)
    {
        (this.problem, own, this.options, this.cancellationToken) = (problem, problem.Linear.WithGains(gains), options, cancellationToken);
        model = own.Copy();
        binaries = new(problem, model);
    }

    public static Answer Solve(DisjunctiveModel problem, SolverOptions options, CancellationToken cancellationToken)
    {
        var gains = TieBreak.Gains(problem);
        return options is { UseDynamicProgramming: true, IsDefaultSolver: true, ShadowPrices: false }
            && ChainSolver.Solve(problem, gains, options.TimeLimit, cancellationToken) is { } values
            ? new(SolveStatus.Optimal, Clean(problem.Linear, values), 0)
            : new RelaxFirst(problem, gains, options, cancellationToken).Solve();
    }

    /// <summary>Solves the textbook model, with a binary for every rule from the start.</summary>
    public static Answer SolveInFull(DisjunctiveModel problem, SolverOptions options, CancellationToken cancellationToken)
    {
        var run = new RelaxFirst(problem, TieBreak.Gains(problem), options, cancellationToken);
        run.binaries.EnforceAll();
        return run.Solve();
    }

    private Answer Solve()
    {
        double[]? last = null;
        var bound = double.PositiveInfinity;
        while (options.TimeLimit - Stopwatch.GetElapsedTime(began) is var left && (last is null || !(left <= TimeSpan.Zero)))
        {
            // Rounds are dear in a large model, and its duals show where the later ones would add binaries.
            var looksAhead = last is null && options.IsDefaultSolver && model.Rows.Length > OrToolsEngine.SmallModelRows;
            var solution = Run(model, options with { TimeLimit = last is null ? options.TimeLimit : left, ShadowPrices = options.ShadowPrices || looksAhead });
            if (solution.Status is SolveStatus.Infeasible or SolveStatus.Unbounded) return new(solution.Status);
            if (solution.Values is null) break;

            last = Clean(model, [.. solution.Values]);
            var isOptimal = solution.Status == SolveStatus.Optimal;
            bound = Math.Min(bound, solution.Bound ?? (isOptimal && !model.HasIntegers ? model.ObjectiveAt(last) : bound));
            var broken = binaries.Broken(last);
            // With its integers fixed, the LP is free of integer tolerances, settles ties exactly, and has duals.
            if (broken.Count == 0 && model.HasIntegers && Polish(last) is { Status: SolveStatus.Optimal, Values: { } polished } linear)
            {
                solution = linear;
                // Where it breaks a rule, it has found a tie, or something within the gap. Its duals fit the first.
                if (binaries.Broken([.. polished]).Count == 0) last = Clean(own, [.. polished]);
            }

            if (broken.Count == 0)
                return new(isOptimal ? SolveStatus.Optimal : SolveStatus.TimeLimit, last, Gap(bound, last, isOptimal), options.ShadowPrices ? solution.Duals : null);
            if (!isOptimal) break;
            if (looksAhead && solution.Duals is { } duals) broken.AddRange(binaries.Tempting(duals));
            foreach (var index in broken) binaries.EnforceAround(index);
        }
        return last is null ? new(SolveStatus.TimeLimit) : Repair(last, bound);
    }

    // Time ran out on a relaxed solution. Keeping the larger side of each rule may still give a schedule.
    private Answer Repair(double[] values, double bound)
    {
        var (rules, repaired) = (problem.Exclusions, new Restriction(own, values));
        var isSettled = new bool[rules.Count];
        do
        {
            for (var i = 0; i < rules.Count; i++)
            {
                double left = Exclusion.Largest(rules[i].Left, values), right = Exclusion.Largest(rules[i].Right, values);
                if (isSettled[i] || Math.Max(left, right) <= Binaries.Overlap) continue;
                isSettled[i] = true;
                repaired.Choose(rules[i], left >= right);
            }
            if (Run(repaired.Linear, options with { ShadowPrices = false }).Values is not { } found) return new(SolveStatus.TimeLimit);
            values = Clean(own, [.. found]);
        }
        while (Enumerable.Range(0, rules.Count).Any(i => !isSettled[i] && rules[i].Overlap(values) > Binaries.Overlap));
        return new(SolveStatus.TimeLimit, values, Gap(bound, values, isOptimal: false));
    }

    private Solution Run(LinearModel linear, SolverOptions settings)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var solution = (options.Backend ?? OrToolsSolver.Instance).Solve(linear, settings, cancellationToken);
        CheckCount(solution.Values, linear.Columns.Length, "values", "variables");
        CheckCount(solution.Duals, linear.Rows.Length, "duals", "rows");
        return solution is { Status: SolveStatus.Optimal, Values: null } ? throw new SolverException("The solver reported an optimum, but gave no values.") : solution;

        static void CheckCount(IReadOnlyList<double>? numbers, int expected, string what, string each)
        {
            if (numbers is not null && numbers.Count != expected)
                throw new SolverException(FormattableString.Invariant($"The solver gave {numbers.Count} {what} for {expected} {each}."));
        }
    }

    private Solution Polish(double[] values)
    {
        var restriction = new Restriction(own, values);
        binaries.Choose(restriction, values);
        return Run(restriction.Linear, options);
    }

    // Moves rounding noise onto the nearest bound, so that an idle battery shows exactly 0.
    private static double[] Clean(LinearModel model, double[] values)
    {
        const double Noise = 1e-10;
        var columns = model.Columns;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = Math.Abs(value) < Noise ? 0
                : Math.Abs(value - columns[i].Lower) < Noise ? columns[i].Lower
                : Math.Abs(value - columns[i].Upper) < Noise ? columns[i].Upper
                : value;
        }
        return values;
    }

    // A solver that says optimal is within the requested gap, even if it gives no bound of its own.
    private double? Gap(double bound, double[] values, bool isOptimal)
    {
        var objective = own.ObjectiveAt(values);
        double? gap = double.IsFinite(bound) ? Math.Max(0, bound - objective) / Math.Max(Math.Abs(objective), 1) : null;
        return isOptimal && !(gap <= options.RelativeGap) ? options.RelativeGap : gap;
    }
}
