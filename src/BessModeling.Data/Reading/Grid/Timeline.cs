using BessModeling.Data.Reading.Rows;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Grid;

/// <summary>
/// The period and the steps of a file.
/// Finding them takes a pass of its own, so that the values need one array of the right size.
/// </summary>
internal sealed class Timeline
{
    // Smaller files are kept in memory and parsed only once.
    private const int MostKept = 1 << 18;

    private readonly EntryReader reader;
    private readonly List<Entry>? kept = [];
    private readonly StepPlan? plan;

    public Timeline(EntryReader reader, List<string> notes)
    {
        this.reader = reader;
        var stamps = new StampRuns();
        foreach (var entry in reader.Read())
        {
            if (Rows++ == MostKept) kept = null;
            kept?.Add(entry);
            stamps.Add(entry.At);
            if (entry.Length > 0 && Rows > 1) Step = CommonStep(Step, entry.At - Start);
            (Start, End) = (Math.Min(Start, entry.At), Math.Max(End, entry.At + entry.Length));
            if (entry.Length > 0) Include(entry.Length);
        }

        if (stamps.IsUnsorted && reader.HasMixedDates)
        {
            throw new SeriesFileException("its dates are out of order and spelled in two ways, "
                + "as when a spreadsheet has swapped day and month in some. Read the original file.");
        }
        if (stamps.IsUnsorted) notes.Add("The rows were not in order of time, and were sorted.");
        if (Step > 0) return;

        var distances = stamps.Distances();
        if (distances.Count == 0) throw new SeriesFileException($"its only time is {Utc(Start)}, which gives no step.");
        plan = new(distances);
        if (plan.OffGrid is { } stray)
        {
            var line = (kept ?? reader.Read()).First(entry => entry.At == stray).Line;
            throw new SeriesFileException(
                $"{Utc(stray)} is not a whole number of steps of {Length(plan.Step)} after the stamp before it.", line);
        }
        Include(plan.Step);
        foreach (var (until, step) in plan.Earlier)
        {
            Include(step);
            notes.Add($"Rows before {Utc(until)} last {Length(step)}, and hold for each {Length(plan.Step)} in it.");
        }
        (Start, End) = reader.StampsMarkEnd ? (Start - plan.LengthAt(Start), End) : (Start, End + plan.Step);
    }

    public long Rows { get; }

    public long Start { get; } = long.MaxValue;

    public long End { get; }

    /// <summary>The longest step that divides every row.</summary>
    public long Step { get; private set; }

    public long Shortest { get; private set; } = long.MaxValue;

    public long Longest { get; private set; }

    /// <summary>Whether rows state periods of more than an hour, as block products do.</summary>
    public bool HasBlocks => reader.HasRanges && Longest > TimeSpan.TicksPerHour;

    /// <summary>Each row with its start and its length.</summary>
    public IEnumerable<Entry> Entries => plan is null ? kept ?? reader.Read() : (kept ?? reader.Read()).Select(entry =>
    {
        var length = plan.LengthAt(reader.StampsMarkEnd ? entry.At - 1 : entry.At);
        return entry with { At = reader.StampsMarkEnd ? entry.At - length : entry.At, Length = length };
    });

    public static long CommonStep(long first, long second) => second == 0 ? Math.Abs(first) : CommonStep(second, first % second);

    private void Include(long length) =>
        (Step, Shortest, Longest) = (CommonStep(Step, length), Math.Min(Shortest, length), Math.Max(Longest, length));
}
