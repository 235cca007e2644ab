using System.Diagnostics;
using BessModeling.Optimization;

namespace BessModeling.Solvers;

/// <summary>
/// Solves without the either-or rules, adds a binary around each one that the solution breaks, and repeats until none is broken.
/// Every round solves a relaxation, so the last one is optimal for the whole model.
/// </summary>
internal sealed class RelaxFirst
{
    private const double Overlap = 1e-8;

    // Burning energy moves to the next step once it is barred in one, so neighbours are barred with it.
    private const int Neighbours = 2;

    private readonly List<Exclusion> exclusions;
    private readonly bool[] isEnforced;
    private readonly LinearModel model;
    private readonly ISolver solver;
    private readonly SolverOptions options;
    private readonly CancellationToken cancellationToken;
    private readonly long began = Stopwatch.GetTimestamp();
    private List<int>[]? families;

    private RelaxFirst(DisjunctiveModel problem, SolverOptions options, CancellationToken cancellationToken)
    {
        (exclusions, isEnforced, model) = (problem.Exclusions, new bool[problem.Exclusions.Count], TieBreak.Apply(problem));
        (solver, this.options, this.cancellationToken) = (options.Backend ?? OrToolsSolver.Instance, options, cancellationToken);
    }

    public static Answer Solve(DisjunctiveModel problem, SolverOptions options, CancellationToken cancellationToken) =>
        new RelaxFirst(problem, options, cancellationToken).Solve();

    /// <summary>Solves the textbook model, with a binary for every rule from the start.</summary>
    public static Answer SolveInFull(DisjunctiveModel problem, SolverOptions options, CancellationToken cancellationToken)
    {
        var run = new RelaxFirst(problem, options, cancellationToken);
        for (var i = 0; i < problem.Exclusions.Count; i++) run.Enforce(i);
        return run.Solve();
    }

    private Answer Solve()
    {
        double[]? last = null;
        var bound = double.PositiveInfinity;
        while (options.TimeLimit - Stopwatch.GetElapsedTime(began) is var left && (last is null || !(left <= TimeSpan.Zero)))
        {
            var solution = Run(model, last is null ? options.TimeLimit : left);
            if (solution.Status is SolveStatus.Infeasible or SolveStatus.Unbounded) return new(solution.Status);
            if (solution.Values is null) break;

            last = Clean(solution.Values);
            var isOptimal = solution.Status == SolveStatus.Optimal;
            bound = Math.Min(bound, solution.Bound ?? (isOptimal ? model.ObjectiveAt(last) : bound));
            // With its integers fixed, the LP is free of integer tolerances, settles ties exactly, and has duals.
            if (model.HasIntegers && Run(WithIntegersAt(last), options.TimeLimit) is { Status: SolveStatus.Optimal, Values: { } polished } linear)
                (last, solution) = (Clean(polished), linear);

            var broken = Broken(last);
            if (broken.Count == 0) return new(isOptimal ? SolveStatus.Optimal : SolveStatus.TimeLimit, last, Gap(bound, last), solution.Duals);
            if (!isOptimal) break;
            foreach (var index in broken) EnforceAround(index);
        }
        return last is null ? new(SolveStatus.TimeLimit) : Repair(last, bound);
    }

    // Time ran out on a relaxed solution. Keeping the larger side of each rule may still give a schedule.
    private Answer Repair(double[] values, double bound)
    {
        var repaired = WithIntegersAt(values);
        var isSettled = new bool[exclusions.Count];
        do
        {
            for (var i = 0; i < exclusions.Count; i++)
            {
                double left = Exclusion.Largest(exclusions[i].Left, values), right = Exclusion.Largest(exclusions[i].Right, values);
                if (isSettled[i] || Math.Max(left, right) <= Overlap) continue;
                isSettled[i] = true;
                foreach (var expression in left >= right ? exclusions[i].Right : exclusions[i].Left)
                    repaired.AddRow(exclusions[i].Label, double.NegativeInfinity, -expression.Constant, expression.MergedTerms());
            }
            if (Run(repaired, options.TimeLimit).Values is not { } found) return new(SolveStatus.TimeLimit);
            values = Clean(found);
        }
        while (Enumerable.Range(0, exclusions.Count).Any(i => !isSettled[i] && exclusions[i].Overlap(values) > Overlap));
        return new(SolveStatus.TimeLimit, values, Gap(bound, values));
    }

    private Solution Run(LinearModel linear, TimeSpan? limit)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var solution = solver.Solve(linear, limit == options.TimeLimit ? options : options with { TimeLimit = limit }, cancellationToken);
        return solution.Values is { } values && values.Count != linear.Columns.Length
            ? throw new SolverException(FormattableString.Invariant($"The solver gave {values.Count} values for {linear.Columns.Length} variables."))
            : solution;
    }

    private List<int> Broken(double[] values)
    {
        List<int> broken = [];
        for (var i = 0; i < exclusions.Count; i++)
        {
            if (!isEnforced[i] && exclusions[i].Overlap(values) > Overlap) broken.Add(i);
        }
        return broken;
    }

    private void EnforceAround(int index)
    {
        if (families is null)
        {
            families = new List<int>[exclusions.Count];
            foreach (var group in Enumerable.Range(0, exclusions.Count).GroupBy(i => exclusions[i].Label with { Index = 0 }))
            {
                List<int> members = [.. group];
                foreach (var member in members) families[member] = members;
            }
        }
        var (family, place) = (families[index], families[index].BinarySearch(index));
        for (var i = Math.Max(0, place - Neighbours); i <= Math.Min(family.Count - 1, place + Neighbours); i++) Enforce(family[i]);
    }

    // With a binary z: left ≤ its bound × z, and right ≤ its bound × (1 − z).
    private void Enforce(int index)
    {
        if (isEnforced[index]) return;
        isEnforced[index] = true;
        var (label, left, right) = exclusions[index];
        var z = model.AddVariable(label, 0, 1, isInteger: true).Column;
        foreach (var side in left.Where(side => side.Highest > 0))
            model.AddRow(label, double.NegativeInfinity, -side.Constant, [.. side.MergedTerms(), new(z, -side.Highest)]);
        foreach (var side in right.Where(side => side.Highest > 0))
            model.AddRow(label, double.NegativeInfinity, side.Highest - side.Constant, [.. side.MergedTerms(), new(z, side.Highest)]);
    }

    private LinearModel WithIntegersAt(double[] values)
    {
        var linear = model.Copy();
        for (var i = 0; i < linear.Columns.Length; i++)
        {
            var column = linear.Columns[i];
            if (!column.IsInteger) continue;
            // A binary that is newer than the values stays free between 0 and 1.
            linear.SetColumn(i, i < values.Length
                ? column with { Lower = Math.Round(values[i]), Upper = Math.Round(values[i]), IsInteger = false }
                : column with { IsInteger = false });
        }
        return linear;
    }

    // Moves rounding noise onto the nearest bound, so that an idle battery shows exactly 0.
    private double[] Clean(IReadOnlyList<double> values)
    {
        const double Noise = 1e-10;
        var cleaned = new double[values.Count];
        var columns = model.Columns;
        for (var i = 0; i < cleaned.Length; i++)
        {
            var value = values[i];
            cleaned[i] = Math.Abs(value) < Noise ? 0
                : Math.Abs(value - columns[i].Lower) < Noise ? columns[i].Lower
                : Math.Abs(value - columns[i].Upper) < Noise ? columns[i].Upper
                : value;
        }
        return cleaned;
    }

    private double? Gap(double bound, double[] values)
    {
        var objective = model.ObjectiveAt(values);
        return double.IsFinite(bound) ? Math.Max(0, bound - objective) / Math.Max(Math.Abs(objective), 1) : null;
    }
}
