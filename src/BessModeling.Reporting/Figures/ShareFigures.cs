using BessModeling.Reporting.Drawing;
using BessModeling.Simulation;

namespace BessModeling.Reporting.Figures;

/// <summary>Histograms of the time spent at each state of charge and E-rate.</summary>
internal static class ShareFigures
{
    public static Chart Soc(TimeShares shares) => Of("State of charge", "State of charge", "%", shares, 100);

    public static Chart ERate(TimeShares shares) => Of("E-rate", "Power over rated energy", "MW/MWh", shares, 1);

    /// <summary>The share of values in each bin. One on an edge counts above it, despite a solver's rounding, except at the last.</summary>
    public static double[] Count(IEnumerable<double> values, double from, double width, int bins)
    {
        var counts = new double[bins];
        foreach (var value in values) counts[(int)Math.Clamp(((value - from) / width) + 1e-6, 0, bins - 1)]++;
        var total = counts.Sum();
        return Array.ConvertAll(counts, count => count / total);
    }

    public static BarMark Bins(IEnumerable<double> shares, double from, double width, ScottPlot.Color color) =>
        new("", color, 0.92 * width, [.. shares.Select((share, i) => (from + ((i + 0.5) * width), 0.0, 100 * share))]);

    public static Scale FromZero(BarMark bins) => new() { Limits = (0, 1.05 * Math.Max(1, bins.Bars.Max(bar => bar.To))) };

    private static Chart Of(string quantity, string label, string unit, TimeShares shares, double factor)
    {
        Guard.Count(shares.Shares.Count, 100_000, "bins");
        var width = shares.BinWidth * factor;
        var bins = Bins(shares.Shares, 0, width, Inks.Blue);
        return new($"{quantity} distribution", $"Bins of {Numbers.Exact(width)} {unit}", new Panel("Share of time (%)", bins)
        {
            XLabel = $"{label} ({unit})",
            X = new() { Limits = (0, width * shares.Shares.Count * (1 + 1e-9)) },
            Y = FromZero(bins),
            Height = 200,
        });
    }
}
