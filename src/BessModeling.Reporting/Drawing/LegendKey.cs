using ScottPlot;
using SkiaSharp;

namespace BessModeling.Reporting.Drawing;

/// <summary>The sample of a mark that stands before its name.</summary>
internal static class LegendKey
{
    public static void Draw(SKCanvas canvas, Mark mark, Pixel middle)
    {
        using var paint = Paint.NewDisposablePaint();
        if (mark is BarMark or AreaMark)
        {
            var patch = new PixelRect(middle.X - 12, middle.X + 12, middle.Y + 5, middle.Y - 5);
            ScottPlot.Drawing.FillRectangle(canvas, patch, paint, new FillStyle { Color = mark.Color });
            return;
        }
        var pattern = mark is LineMark line ? line.Pattern : ((RuleMark)mark).Pattern;
        new LineStyle { Color = mark.Color, Width = 2, Pattern = pattern }
            .Render(canvas, new PixelLine(middle.X - 12, middle.Y, middle.X + 12, middle.Y), paint);
        if (mark is LineMark { Marker: not MarkerShape.None and var shape })
            new MarkerStyle(shape, 7, mark.Color).Render(canvas, middle, paint);
    }
}
