using ScottPlot;

namespace BessModeling.Reporting.Drawing;

/// <summary>Something that is drawn in a panel, in the units of its axes. One with a name is in the legend.</summary>
internal abstract record Mark(string Name, Color Color)
{
    public abstract IEnumerable<Coordinates> Extent { get; }

    public abstract void AddTo(Plot plot);
}

internal sealed record LineMark(string Name, Color Color, Coordinates[] Points) : Mark(Name, Color)
{
    public LinePattern Pattern { get; init; } = LinePattern.Solid;

    public MarkerShape Marker { get; init; } = MarkerShape.None;

    public override IEnumerable<Coordinates> Extent => Points;

    public override void AddTo(Plot plot)
    {
        var line = plot.Add.Scatter(Points, Color);
        (line.LineWidth, line.LinePattern, line.MarkerShape, line.MarkerSize) = (Points.Length > 200 ? 1.3f : 2, Pattern, Marker, 7);
    }
}

/// <summary>The area between a line and 0.</summary>
internal sealed record AreaMark(string Name, Color Color, Coordinates[] Points) : Mark(Name, Color)
{
    public override IEnumerable<Coordinates> Extent => [new(Points[0].X, 0), .. Points, new(Points[^1].X, 0)];

    public override void AddTo(Plot plot)
    {
        var area = plot.Add.Polygon([.. Extent]);
        (area.FillColor, area.LineWidth) = (Color, 0);
    }
}

/// <summary>Bars that stand at a place and span from one value to another.</summary>
internal sealed record BarMark(string Name, Color Color, double Thickness, (double At, double From, double To)[] Bars) : Mark(Name, Color)
{
    public bool IsHorizontal { get; init; }

    public override IEnumerable<Coordinates> Extent =>
        Bars.SelectMany(bar => new[] { Corner(bar.At - (Thickness / 2), bar.From), Corner(bar.At + (Thickness / 2), bar.To) });

    public override void AddTo(Plot plot) => plot.Add.Bars(Bars.Where(bar => bar.From != bar.To).Select(bar => new Bar
    {
        Position = bar.At,
        ValueBase = bar.From,
        Value = bar.To,
        Size = Thickness,
        FillColor = Color,
        LineWidth = 0,
        Orientation = IsHorizontal ? Orientation.Horizontal : Orientation.Vertical,
    }).ToList());

    private Coordinates Corner(double at, double value) => IsHorizontal ? new(value, at) : new(at, value);
}

/// <summary>A vertical line across the whole panel.</summary>
internal sealed record RuleMark(string Name, Color Color, double X, LinePattern Pattern) : Mark(Name, Color)
{
    public override IEnumerable<Coordinates> Extent => [new(X, 0)];

    public override void AddTo(Plot plot) => plot.Add.VerticalLine(X, 1.5f, Color, Pattern);
}

/// <summary>Cells of one day by a part of the day, with the day's first part in row 0. NaN is left blank.</summary>
internal sealed record HeatMark(double[,] Cells, double Low, double High, IColormap Shades) : Mark("", Inks.Text)
{
    public IEnumerable<(double At, string Text)> Ticks => new Scale().Upward((Low, High), 200);

    public override IEnumerable<Coordinates> Extent => [new(0, 0), new(Cells.GetLength(1), 24)];

    public override void AddTo(Plot plot)
    {
        var map = plot.Add.Heatmap(Cells);
        (map.Colormap, map.ManualRange, map.FlipVertically) = (Shades, new(Low, High), true);
        map.Rectangle = new(0, Cells.GetLength(1), 0, 24);
        var scale = plot.Add.ColorBar(map);
        scale.Width = 12;
        Scale.Apply(scale.Axis, Ticks);
        plot.HideGrid();
    }
}
