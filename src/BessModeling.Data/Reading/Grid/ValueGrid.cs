using System.Collections;
using BessModeling.Data.Reading.Rows;
using BessModeling.Data.Reading.Tables;
using static System.FormattableString;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Grid;

/// <summary>A value for each step, or NaN for a gap.</summary>
internal sealed record ValueGrid(long Start, long Step, double[] Values)
{
    private const long Hour = TimeSpan.TicksPerHour;

    public long TimeAt(int index) => Start + (Step * index);

    public static ValueGrid Lay(Timeline timeline, bool perBlock, EntryReader reader, List<string> notes)
    {
        // Blocks come back hourly, so that a month with a clock change has the same step as any other.
        var step = timeline.HasBlocks || perBlock ? Timeline.CommonStep(timeline.Step, Hour) : timeline.Step;
        var values = new double[CountSteps(timeline, step)];
        Array.Fill(values, double.NaN);
        var covered = new BitArray(values.Length);
        long repeats = 0, written = 0;
        foreach (var entry in timeline.Entries)
        {
            var value = perBlock ? entry.Value / ((double)entry.Length / Hour) : entry.Value;
            long first = (entry.At - timeline.Start) / step, end = first + (entry.Length / step);
            if (first < 0 || end > values.Length) throw new SeriesFileException("the file changed while it was read.", entry.Line);
            if (double.IsInfinity(value)) throw new SeriesFileException("the value is too large.", entry.Line);
            if (covered[(int)first]) repeats++;
            written += end - first;
            for (var i = (int)first; i < end; i++)
            {
                if (covered[i] && (!values[i].Equals(value) || written > Limits.Values))
                    throw Clash(timeline, reader, entry, timeline.Start + (step * i));
                (values[i], covered[i]) = (value, true);
            }
        }
        if (repeats > 0) notes.Add($"Skipped {Counted(repeats, "row")} with the same time and value as another.");
        return new(timeline.Start, step, values);
    }

    private static int CountSteps(Timeline timeline, long step)
    {
        var count = (timeline.End - timeline.Start) / step;
        var period = $"its {Counted(timeline.Rows, "row")} span {Counted(count, "step")} of {Length(step)}, "
            + $"from {Utc(timeline.Start)} to {Utc(timeline.End)}";
        if (count > Limits.Values)
            throw new SeriesFileException(Invariant($"{period}, which is more than the limit of {Limits.Values:N0}."));
        if (count > 1_000_000 && count > 100 * timeline.Rows) throw new SeriesFileException($"{period}. Look for a mistyped date.");
        return (int)count;
    }

    private static SeriesFileException Clash(Timeline timeline, EntryReader reader, Entry entry, long instant)
    {
        var other = timeline.Entries.First(earlier => earlier.At <= instant && instant < earlier.At + earlier.Length);
        var differences = reader.Filter.Differences(other.Line, entry.Line);
        var cause = reader.IsDaily ? "The rows have dates, but no times of day in a known form. " : "";
        var cure = differences.Count > 0 ? $"Set Filter to pick rows by {string.Join(" or ", differences.Take(4))}."
            : reader.IsDaily ? "Add a column of times such as 23:00."
            : reader.ZoneUsed is null ? "If an offset is wrong, set TimeZone to read the clock times in that zone."
            : $"If the clock is not that of {reader.ZoneUsed}, set TimeZone.";
        return new(Invariant($"{Utc(instant)} already has another value, on line {other.Line}. {cause}{cure}"), entry.Line);
    }
}
