using BessModeling.Optimization;

namespace BessModeling.Solvers;

/// <summary>Settles ties with a charge that solvers notice, but that is too small to move a figure.</summary>
internal static class TieBreak
{
    // The objective can lose at most this share of a typical price for each MWh that is cycled.
    private const double Share = 1e-6;

    /// <summary>Each column's gain, less the charge.</summary>
    public static double[] Gains(DisjunctiveModel problem)
    {
        var columns = problem.Linear.Columns;
        var gains = new double[columns.Length];
        for (var i = 0; i < gains.Length; i++) gains[i] = columns[i].Gain;
        var charge = Charge(gains);
        for (var i = 0; i < gains.Length; i++) gains[i] = columns[i].Gain;
        foreach (var amount in problem.TieBreaks)
        {
            for (int i = 0, count = amount.Count; i < count; i++) gains[amount[i].Column] -= charge * amount[i].Coefficient;
        }
        return gains;
    }

    /// <summary>The charge for each MWh, from the objective's gains, which it overwrites.</summary>
    public static double Charge(Span<double> gains)
    {
        var count = 0;
        foreach (var gain in gains)
        {
            if (gain != 0) gains[count++] = Math.Abs(gain);
        }
        // The median, because one penalty or price spike must not set the scale.
        gains[..count].Sort();
        return Share * (count == 0 ? 1e3 : gains[count / 2]);
    }
}
