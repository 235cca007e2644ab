using ScottPlot;

namespace BessModeling.Reporting.Drawing;

/// <summary>One pair of axes with its marks. The label names the vertical axis, and stands above it.</summary>
internal sealed record Panel(string Label, params IReadOnlyList<Mark> Marks)
{
    public const float TickRoom = 26;

    public string XLabel { get; init; } = "";

    public Scale X { get; init; } = new();

    public Scale Y { get; init; } = new();

    /// <summary>The height of the data area.</summary>
    public float Height { get; init; } = 260;

    /// <summary>Names for the rows at 0, −1, −2 and so on. They replace the vertical axis, and may raise the height.</summary>
    public IReadOnlyList<string>? Rows { get; init; }

    /// <summary>Another layout, for a chart width that this one does not suit.</summary>
    public Func<float, Panel?>? Instead { get; init; }

    public float RightRoom => Marks is [HeatMark heat] ? 38 + Scale.Widest(heat.Ticks) : 14;

    private (double Low, double High) YSpan =>
        Rows is null ? Y.Span(Marks.SelectMany(mark => mark.Extent).Select(point => point.Y)) : (0.4 - Rows.Count, 0.6);

    public float LeftRoom(float width) => Math.Max(14, 10 + Scale.Widest(YTicks(width)));

    public float HeightAt(float width) =>
        Rows is null ? Height : Math.Max(Height, Rows.Count * (12 + (16 * YTicks(width).Max(tick => tick.Text.Count('\n') + 1))));

    public Plot ToPlot(float width, float dataWidth)
    {
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Grid.MajorLineColor = Inks.Grid;
        plot.Grid.XAxisStyle.IsVisible = Rows is not null || !Marks.Any(mark => mark is BarMark);
        plot.Grid.YAxisStyle.IsVisible = Rows is null;
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;

        var (x, y) = (X.Span(Marks.SelectMany(mark => mark.Extent).Select(point => point.X)), YSpan);
        if (Rows is null && y.Low < 0 && y.High > 0) plot.Add.HorizontalLine(0, 0.7f, Inks.Muted);
        foreach (var mark in Marks) mark.AddTo(plot);
        Scale.Apply(plot.Axes.Bottom, X.Across(x, dataWidth));
        Scale.Apply(plot.Axes.Left, YTicks(width));
        plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
        return plot;
    }

    private IEnumerable<(double At, string Text)> YTicks(float width) => Rows?.Select((name, row) =>
        ((double)-row, string.Join('\n', name.Split('\n').SelectMany(part => Lettering.Wrap(part, 0.38f * width, Lettering.TickSize)))))
        ?? Y.Upward(YSpan, Height);
}
