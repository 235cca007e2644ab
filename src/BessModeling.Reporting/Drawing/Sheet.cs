using System.Text;
using ScottPlot;
using SkiaSharp;

namespace BessModeling.Reporting.Drawing;

/// <summary>Lays a chart out from the top down. Text wraps and has rows of its own, so it never covers other text or data.</summary>
internal sealed class Sheet
{
    private const float Margin = 12, KeyWidth = 30;
    private const int DotsPerPixel = 2, MostHeight = 16_000;

    private readonly Chart chart;
    private readonly List<Action<SKCanvas>> strokes = [];
    private float top = 8;

    public Sheet(Chart chart)
    {
        this.chart = chart;
        Paragraph(chart.Title, 17, Inks.Text);
        Paragraph(chart.Caption ?? "", Lettering.Size, Inks.Muted);
        Panel[] panels = [.. chart.Panels.Select(panel => panel.Instead?.Invoke(chart.Width) ?? panel)];
        float left = Margin + panels.Max(panel => panel.LeftRoom(chart.Width)), right = Margin + panels.Max(panel => panel.RightRoom);
        foreach (var panel in panels)
        {
            top += 10;
            Paragraph(panel.Label, Lettering.Size, Inks.Text);
            Legend(panel.Marks.Where(mark => mark.Name.Length > 0));
            Axes(panel, left, right);
            Paragraph(panel.XLabel, Lettering.Size, Inks.Text, centre: (left + chart.Width - right) / 2);
        }
        Height = (int)Math.Ceiling(top + Margin);
        if (Height > MostHeight) throw new InvalidOperationException("The chart would be over 16,000 pixels high. Shorten its names.");
    }

    public int Height { get; }

    public byte[] ToPng()
    {
        using var surface = SKSurface.Create(new SKImageInfo(chart.Width * DotsPerPixel, Height * DotsPerPixel));
        surface.Canvas.Scale(DotsPerPixel);
        Draw(surface.Canvas);
        using var image = surface.Snapshot();
        using var png = image.Encode();
        return png.ToArray();
    }

    public string ToSvg()
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(chart.Width, Height), stream)) Draw(canvas);
        return PortableSvg.From(Encoding.UTF8.GetString(stream.ToArray()), chart, Height);
    }

    private void Draw(SKCanvas canvas)
    {
        using var paper = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, chart.Width, Height, paper);
        foreach (var stroke in strokes) stroke(canvas);
    }

    private void Axes(Panel panel, float left, float right)
    {
        const float Above = 12;
        var frame = new PixelRect(0, chart.Width, top + Above + panel.HeightAt(chart.Width) + Panel.TickRoom, top);
        strokes.Add(canvas =>
        {
            using var plot = panel.ToPlot(chart.Width, chart.Width - left - right);
            plot.Layout.Fixed(new PixelPadding(left, right, Panel.TickRoom, Above));

            // ScottPlot draws a plot twice the first time, which would thicken its text and double an SVG.
            using (var rehearsal = new SKNoDrawCanvas(chart.Width, Height)) plot.Render(rehearsal, frame);
            var state = canvas.Save();
            plot.Render(canvas, frame);
            canvas.RestoreToCount(state);
        });
        top = frame.Bottom;
    }

    private void Paragraph(string text, float size, Color color, float centre = 0)
    {
        text = text.Replace(Numbers.Money, chart.Currency, StringComparison.Ordinal);
        foreach (var line in Lettering.Wrap(text, chart.Width - (2 * Margin), size))
        {
            var width = Lettering.Width(line, size);
            Write(line, Math.Max(Margin, Math.Min(centre - (width / 2), chart.Width - Margin - width)), size, color);
            top += 1.4f * size;
        }
    }

    private void Legend(IEnumerable<Mark> marks)
    {
        var x = Margin;
        foreach (var mark in marks)
        {
            var lines = Lettering.Wrap(mark.Name, chart.Width - (2 * Margin) - KeyWidth);
            var width = KeyWidth + lines.Select(line => Lettering.Width(line)).DefaultIfEmpty().Max();
            if (x > Margin && x + width > chart.Width - Margin) (x, top) = (Margin, top + Lettering.LineHeight);
            var middle = new Pixel(x + 12, top + 8.5f);
            strokes.Add(canvas => LegendKey.Draw(canvas, mark, middle));
            for (var i = 0; i < lines.Count; i++)
            {
                if (i > 0) top += Lettering.LineHeight;
                Write(lines[i], x + KeyWidth, Lettering.Size, Inks.Muted);
            }
            x += width + 16;
        }
        if (x > Margin) top += Lettering.LineHeight;
    }

    private void Write(string line, float x, float size, Color color)
    {
        var baseline = top + size;
        strokes.Add(canvas =>
        {
            using var font = Lettering.Font(size);
            using var paint = new SKPaint { Color = color.ToSKColor(), IsAntialias = true };
            canvas.DrawText(line, x, baseline, font, paint);
        });
    }
}
