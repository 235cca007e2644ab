using System.Diagnostics;
using BessModeling.Optimization;

namespace BessModeling.Solvers.Chain;

/// <summary>
/// An exact dynamic programme for one store: V[t+1](e) = max over u of V[t]((e − inflow − u) / retained) + gain[t](u).
/// Each V is piecewise linear in the level, and is not concave where charging and discharging at once would pay.
/// </summary>
internal static class ChainSolver
{
    // 512 MB of value functions.
    private const int MaxCorners = 1 << 25, MaxSpareCorners = 1 << 14;

    // A thread keeps a small window's buffers for its next one.
    [ThreadStatic]
    private static (CurveBuffer Curves, CurveBuffer Reached, Convolution Convolution)? spare;

    /// <summary>The optimal values, or null if a solver must decide: the model is no chain, is infeasible, or takes too much time or memory.</summary>
    public static double[]? Solve(DisjunctiveModel problem, double[] gains, TimeSpan? timeLimit, CancellationToken cancellationToken)
    {
        if (StorageChain.Find(problem) is not { } chain || LoneValues(chain, gains) is not { } values) return null;
        var (curves, reached, convolution) = spare ?? (new(1024), new(32), new());
        spare = null;
        curves.Clear();
        var stepGains = new StepGains(problem.Linear, chain, gains, curves, convolution);
        var began = Stopwatch.GetTimestamp();
        var steps = chain.Steps;
        var stages = new (CurveRange Gain, CurveRange Before)[steps.Count];
        for (var t = 0; t < stages.Length; t++)
        {
            if ((stages[t].Gain = stepGains.Read(t)).Count == 0) return null;
        }
        if (!stepGains.IsComplete) return null;

        Span<Corner> level = stackalloc Corner[2];
        curves.Add(0, 0);
        for (var t = 0; t < stages.Length; t++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (curves.Count > MaxCorners || (timeLimit is not null && Stopwatch.GetElapsedTime(began) > timeLimit)) return null;
            // Only differences in value matter, and small numbers keep them exact.
            var height = curves.Open[0].Y;
            foreach (ref var corner in curves.Open) corner = new((steps[t].Retained * corner.X) + steps[t].Inflow, corner.Y - height);
            stages[t].Before = curves.Close();

            reached.Truncate(0);
            convolution.Write(curves[stages[t].Before], curves[stages[t].Gain], reached);
            stepGains.WriteLine(new(steps[t].Level, 1), level, out var count);
            curves.AddSum(reached.Open, level[..count]);
            if (curves.Open.IsEmpty) return null;
        }

        var best = curves.Open[0];
        foreach (var corner in curves.Open) best = corner.Y > best.Y ? corner : best;
        var stored = best.X;
        for (var t = stages.Length - 1; t >= 0; t--)
        {
            var bounds = chain.Columns[steps[t].Level];
            values[steps[t].Level] = stored = Math.Clamp(stored, bounds.Lower, bounds.Upper);
            var before = curves[stages[t].Before];
            var added = Curve.BestSplit(before, curves[stages[t].Gain], stored);
            stepGains.Assign(t, added, values);
            stored = (Math.Clamp(stored - added, before[0].X, before[^1].X) - steps[t].Inflow) / steps[t].Retained;
        }
        if (curves.Count <= MaxSpareCorners) spare = (curves, reached, convolution);
        return values;
    }

    // Columns that no row ties to another take their best bound. Null if that is infinite.
    private static double[]? LoneValues(StorageChain chain, double[] gains)
    {
        var values = new double[gains.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var column = chain.Columns[i];
            if (column.Step >= 0 || column.FirstRow >= 0) continue;
            values[i] = gains[i] > 0 ? column.Upper : gains[i] < 0 ? column.Lower : Math.Clamp(0, column.Lower, column.Upper);
            if (!double.IsFinite(values[i])) return null;
        }
        return values;
    }
}
