using ScottPlot;
using ScottPlot.TickGenerators;

namespace BessModeling.Reporting.Drawing;

/// <summary>One axis. By default it is numeric, and spans the marks.</summary>
internal sealed record Scale
{
    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    public (double Low, double High)? Limits { get; init; }

    /// <summary>The ticks that fit a length in pixels, in place of numeric ones.</summary>
    public Func<float, IEnumerable<(double At, string Text)>>? Ticks { get; init; }

    /// <summary>Whether values are whole numbers, such as years.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The next step of 1, 2 or 5 times a power of ten.</summary>
    public static double RoundStep(double least)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return unit * RoundFactors.First(factor => factor * unit >= least * (1 - 1e-6));
    }

    public static float Widest(IEnumerable<(double At, string Text)> ticks) =>
        ticks.SelectMany(tick => tick.Text.Split('\n')).Select(line => Lettering.Width(line, Lettering.TickSize)).DefaultIfEmpty().Max();

    public static void Apply(IAxis axis, IEnumerable<(double At, string Text)> ticks)
    {
        Lettering.Style(axis.TickLabelStyle);
        (axis.MajorTickStyle.Color, axis.FrameLineStyle.Color) = (Inks.Muted, Inks.Muted);
        axis.TickGenerator = new NumericManual([.. ticks.Select(tick => Tick.Major(tick.At, tick.Text))]);
    }

    public (double Low, double High) Span(IEnumerable<double> values)
    {
        if (Limits is { } limits) return limits;
        var (low, high) = values.Aggregate((Low: double.MaxValue, High: double.MinValue), (span, value) =>
            (Math.Min(span.Low, value), Math.Max(span.High, value)));
        var reach = Math.Max(Math.Abs(low), Math.Abs(high));
        if (reach < 1e-100) return (-1, 1);
        var margin = 0.05 * (high - low > reach * 1e-7 ? high - low : reach);
        return (low - margin, high + margin);
    }

    /// <summary>Ticks that are a line apart. ScottPlot's own can leave a low panel with only its 0.</summary>
    public List<(double At, string Text)> Upward((double Low, double High) span, float length) =>
        [.. Ticks?.Invoke(length) ?? Multiples(span, Math.Max(18, length / 11) / length)];

    /// <summary>Ticks whose labels stay clear of each other.</summary>
    public List<(double At, string Text)> Across((double Low, double High) span, float length)
    {
        if (Ticks is not null) return [.. Ticks(length)];
        for (var room = Math.Max(32, length / 16); ; room *= 1.2f)
        {
            var ticks = Multiples(span, room / length);
            if (ticks.Count < 2 || Widest(ticks) + 10 <= (ticks[1].At - ticks[0].At) / (span.High - span.Low) * length) return ticks;
        }
    }

    private List<(double At, string Text)> Multiples((double Low, double High) span, double shareApart)
    {
        var step = RoundStep(Math.Max((span.High - span.Low) * shareApart, IsWhole ? 1 : 0));
        double first = Math.Ceiling(span.Low / step), reach = Math.Max(Math.Abs(span.Low), Math.Abs(span.High));
        return [.. Enumerable.Range(0, (int)(Math.Floor(span.High / step) - first) + 1).Select(i => (first + i) * step).Select(at =>
            (at, IsWhole && reach < 1e4 ? Numbers.Exact(at).Replace(",", "", StringComparison.Ordinal) : Numbers.Tick(at, reach)))];
    }
}
