using MathNet.Numerics.Statistics;

namespace BessModeling.Uncertainty;

/// <summary>
/// Picks one period from each group. The period nearest to all others in its group is a calm one, and a battery earns on swings,
/// so the pick goes by traits instead: each series' mean, mean deviation, range and total movement.
/// </summary>
internal static class GroupRepresentatives
{
    private const int Rounds = 20;

    private static readonly Func<double[], double>[] Traits =
    [
        values => values.Average(),
        MeanDeviation,
        values => values.Max() - values.Min(),
        values => values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before)).Sum(),
    ];

    /// <summary>The period that represents each group.</summary>
    /// <param name="groups">The periods in each group.</param>
    /// <param name="bySeries">For each series and period, its values in standard deviations.</param>
    public static int[] Pick(int[][] groups, double[][][] bySeries)
    {
        double[][] traits = [.. bySeries.SelectMany(series => Traits.Select(trait => Scores(Array.ConvertAll(series, trait.Invoke))))];
        var centers = Array.ConvertAll(groups, group => Array.ConvertAll(traits, trait => group.Average(period => trait[period])));
        double Misfit(int group, int period, int k) => groups[group].Length * (traits[k][period] - centers[group][k]);

        // Each pick lowers the squares of its own misfit and of all groups' misfits summed, so that the errors cancel.
        var picks = new int[groups.Length];
        var total = new double[traits.Length];
        for (var g = 0; g < groups.Length; g++) picks[g] = Best(g);
        for (var k = 0; k < total.Length; k++) total[k] = picks.Select((period, g) => Misfit(g, period, k)).Sum();
        for (var round = 0; round < Rounds; round++)
        {
            for (var g = 0; g < groups.Length; g++)
            {
                for (var k = 0; k < total.Length; k++) total[k] -= Misfit(g, picks[g], k);
                picks[g] = Best(g);
                for (var k = 0; k < total.Length; k++) total[k] += Misfit(g, picks[g], k);
            }
        }
        return picks;

        int Best(int group) => groups[group].MinBy(period => total.Select((others, k) =>
            Math.Pow(Misfit(group, period, k), 2) + Math.Pow(others + Misfit(group, period, k), 2)).Sum());
    }

    private static double MeanDeviation(double[] values)
    {
        var mean = values.Average();
        return values.Average(value => Math.Abs(value - mean));
    }

    /// <summary>A trait in its own standard deviations. One that differs only by rounding has no say.</summary>
    private static double[] Scores(double[] trait) =>
        trait.PopulationStandardDeviation() is > 1e-9 and var deviation
            ? Array.ConvertAll(trait, value => value / deviation)
            : new double[trait.Length];
}
