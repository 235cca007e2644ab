using BessModeling.Reporting.Drawing;
using BessModeling.Time;
using ScottPlot;
using static System.FormattableString;

namespace BessModeling.Reporting.Figures;

/// <summary>Lines and bars from a user's own numbers.</summary>
internal static class PlainFigures
{
    private const int MostLines = 4 * Inks.Count;

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
    ];

    public static Chart Lines(string title, string xLabel, string yLabel,
        (string Name, IEnumerable<double> X, IEnumerable<double> Y)[] lines)
    {
        Guard.Count(lines.Length, MostLines, "lines");
        LineMark[] marks = [.. lines.Select((line, i) =>
        {
            double[] x = Guard.Finite(line.X, Guard.Text(line.Name)), y = Guard.Finite(line.Y, line.Name);
            if (x.Length != y.Length)
                throw new ArgumentException(Invariant($"'{line.Name}' has {x.Length} values of x, but {y.Length} of y."));
            Guard.Count(x.Length, 100_000, "points on a line");
            return new LineMark(line.Name, Inks.At(i), [.. x.Zip(y, (across, up) => new Coordinates(across, up))])
            {
                Pattern = Inks.PatternAt(i),
                Marker = x.Length <= 40 ? Markers[i % Markers.Length] : MarkerShape.None,
            };
        })];
        var isWhole = marks.All(mark => mark.Points.All(point => double.IsInteger(point.X)));
        return new(title, null, new Panel(yLabel, marks) { XLabel = xLabel, X = new() { IsWhole = isWhole } });
    }

    public static Chart Bars(string title, string label, string[] categories, (string Name, IEnumerable<double> Values)[] sets)
    {
        Guard.Count(categories.Length, 100, "categories");
        Guard.Count(sets.Length, Inks.Count, "sets of bars");
        string[] names = [.. categories.Select(category => string.Concat(Lettering.Wrap(Guard.Text(category), float.MaxValue)))];
        var thickness = 0.8 / sets.Length;
        BarMark[] marks = [.. sets.Select((set, i) =>
        {
            var values = Guard.Finite(set.Values, Guard.Text(set.Name));
            return values.Length == names.Length
                ? new BarMark(set.Name, Inks.At(i), thickness,
                    [.. values.Select((value, at) => (at - 0.4 + ((i + 0.5) * thickness), 0.0, value))])
                : throw new ArgumentException(Invariant($"'{set.Name}' has {values.Length} values for {names.Length} categories."));
        })];

        var upright = new Panel(label, marks) { X = MoneyFigures.Categories(names) };
        var lying =
            new Panel("", [.. marks.Select(Lay)]) { Rows = names, XLabel = label, Height = names.Length * (10 + (12 * sets.Length)) };
        return new(title, null, upright with
        {
            Instead = width => upright.X.Ticks!(width - upright.LeftRoom(width) - 40).Count() < names.Length ? lying : null,
        });

        static BarMark Lay(BarMark mark) =>
            mark with { IsHorizontal = true, Bars = [.. mark.Bars.Select(bar => bar with { At = -bar.At })] };
    }

    public static Chart OverTime(string title, string label, MarketCalendar calendar, (string Name, TimeSeries Series)[] lines)
    {
        Guard.Count(lines.Length, MostLines, "lines");
        var time = new Timeline(calendar, lines.Min(line => Guard.Given(line.Series).Start), lines.Max(line => line.Series.End));
        var marks = lines.Select((line, i) => ScheduleFigures.Line(time, Guard.Text(line.Name), line.Series, i));
        return new(title, time.ToString(), new Panel(label, [.. marks]) { X = time.Scale, XLabel = time.Label });
    }
}
