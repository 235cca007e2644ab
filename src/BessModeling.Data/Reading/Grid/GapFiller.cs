using System.Runtime.InteropServices;
using BessModeling.Time;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Grid;

/// <summary>Makes a series of a grid, by filling its gaps as the caller chose or by refusing them.</summary>
internal static class GapFiller
{
    public static (TimeSeries Series, List<SeriesGap> Filled) Fill(
        ValueGrid grid, Timeline timeline, SeriesFileOptions options, List<string> notes)
    {
        int first = grid.Values.AsSpan().IndexOfAnyExcept(double.NaN), end = grid.Values.AsSpan().LastIndexOfAnyExcept(double.NaN) + 1;
        if (first < 0) throw new SeriesFileException("the column has no value in any row. Check Column.");
        if (options.TrimEmptyEnds && end - first < grid.Values.Length)
        {
            notes.Add(
                $"Left out {Counted(first, "empty step")} at the start and {Counted(grid.Values.Length - end, "empty step")} at the end.");
            grid = new(grid.TimeAt(first), grid.Step, grid.Values[first..end]);
        }

        var values = grid.Values;
        List<SeriesGap> filled = [];
        for (var from = 0; from < values.Length; from++)
        {
            if (!double.IsNaN(values[from])) continue;
            var to = from;
            while (to < values.Length && double.IsNaN(values[to])) to++;
            if (options.Gaps == GapPolicy.Error || (options.Gaps == GapPolicy.Previous && from == 0))
                throw Refusal(grid, timeline, from, to);

            values.AsSpan(from..to).Fill(options.Gaps == GapPolicy.Zero ? 0 : values[from - 1]);
            filled.Add(new() { Start = Instant(grid.TimeAt(from)), End = Instant(grid.TimeAt(to)) });
            from = to;
        }
        return (new(Instant(grid.Start), new(grid.Step), ImmutableCollectionsMarshal.AsImmutableArray(values)), filled);
    }

    private static DateTimeOffset Instant(long ticks) => new(ticks, TimeSpan.Zero);

    private static SeriesFileException Refusal(ValueGrid grid, Timeline timeline, int from, int to)
    {
        var start = grid.TimeAt(from);
        var next = timeline.Entries.Where(entry => entry.At >= start).Select(entry => (entry.At, entry.Line)).DefaultIfEmpty().Min();
        var others = grid.Values.Skip(to).Count(double.IsNaN);
        var cure = from == 0 ? "Set Gaps to Zero to fill it, or TrimEmptyEnds to start later."
            : to == grid.Values.Length ? "Set Gaps to Zero or Previous to fill it, or TrimEmptyEnds to end earlier."
            : "Set Gaps to Zero or Previous to fill it.";
        return new(
            $"there is no {(next.At == start ? "value" : "row")} from {Utc(start)} to {Utc(grid.TimeAt(to))}"
            + (others > 0 ? $", nor for {Counted(others, "later step")}" : "") + $". {cure}", next.Line);
    }
}
