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
        var charge = Share * TypicalGain(columns, gains);
        for (var i = 0; i < gains.Length; i++) gains[i] = columns[i].Gain;
        foreach (var amount in problem.TieBreaks)
        {
            for (int i = 0, count = amount.Count; i < count; i++) gains[amount[i].Column] -= charge * amount[i].Coefficient;
        }
        return gains;
    }

    // The median, because one penalty or price spike must not set the scale.
    private static double TypicalGain(ReadOnlySpan<Column> columns, Span<double> scratch)
    {
        var count = 0;
        foreach (ref readonly var column in columns)
        {
            if (column.Gain != 0) scratch[count++] = Math.Abs(column.Gain);
        }
        scratch[..count].Sort();
        return count == 0 ? 1e3 : scratch[count / 2];
    }
}
