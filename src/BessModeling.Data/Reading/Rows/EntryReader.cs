using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Layout;
using BessModeling.Data.Reading.Tables;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Rows;

/// <summary>Reads a table's rows as entries in UTC, as often as it is asked. What it tells of them holds after a whole pass.</summary>
internal sealed class EntryReader
{
    private const long Day = TimeSpan.TicksPerDay;

    private readonly TableLayout layout;
    private readonly SeriesFileOptions options;
    private readonly NumberReader numbers;
    private readonly Rhythm rhythm;
    private readonly TimeZoneInfo? zone;
    private readonly bool zoneIsChosen;
    private long rows, strayOffsets;

    public EntryReader(TableLayout layout, SeriesFileOptions options)
    {
        (this.layout, this.options) = (layout, options);
        Filter = new(layout, options.Filter);
        DayFirst = options.DayFirst ?? DateOrder.Detect(layout);
        numbers = new(layout, options.DecimalMark);
        rhythm = new(layout, Filter, DayFirst, options.StampsMarkEnd);
        // UTC is never said loosely, while CET or GMT+1 may or may not follow summer time.
        zoneIsChosen = options.TimeZone is not null && layout.StatedZone?.Id != "UTC";
        zone = zoneIsChosen ? Zones.Find(options.TimeZone!) : layout.StatedZone;
    }

    public RowFilter Filter { get; }

    public bool? DayFirst { get; }

    public char? DecimalMark => numbers.Mark;

    public bool StampsMarkEnd => rhythm.MarksEnd;

    public bool HasRanges => layout.Time.HasRanges;

    public bool IsDaily => layout.Time.IsDaily;

    public bool HasMixedDates { get; private set; }

    public string? ZoneUsed { get; private set; }

    public List<string> Notes { get; } = [];

    /// <summary>Whether an offset that is not the chosen zone's gives way to the clock time.</summary>
    public bool OverridesOffsets { get; set; }

    public bool HasFewStrayOffsets() => strayOffsets > 0 && strayOffsets <= Math.Max(1, rows / 100) && rows > 2 * strayOffsets;

    public IEnumerable<Entry> Read()
    {
        var wall = new WallReader(layout.Time, DayFirst);
        var others = new OtherRows(layout, numbers.Mark);
        var placer = new UtcPlacer(zone, zoneIsChosen, rhythm, OverridesOffsets);
        long kept = 0, laterTenders = 0, earliest = long.MaxValue, latest = 0, lastMidnightRow = 0;
        WallSpan previous = default;
        foreach (var row in DataRows.Of(layout))
        {
            if (!wall.TryRead(row, out var span))
            {
                if (!wall.WasHeading) others.Skip(row, wall.Faulty);
                continue;
            }
            CheckShape(row);
            var matches = Filter.Matches(row);
            var isKept = matches && !Filter.IsLaterTender(row);
            var value = isKept ? numbers.Read(row) : double.NaN;
            others.Data(value);
            if (matches && !isKept) laterTenders++;
            if (!isKept) continue;

            rhythm.Complete(ref span);
            // A day that had its 00:00 already is starting again, for another area.
            if (IsLateMidnight(span, previous) && span.Midnight != lastMidnightRow)
                span.Time = rhythm.MarksEnd ? Day : throw EndsInDoubt("00:00 follows the last step of the same date", row.Line);
            if (span.Time == 0) lastMidnightRow = span.Midnight;
            (previous, earliest, latest) = (span, Math.Min(earliest, span.Start), Math.Max(latest, span.Start));
            if (placer.Place(span, value, row.Line) is not { } entry) continue;
            kept++;
            yield return entry;
        }

        if (kept == 0) throw Filter.NothingKept();
        if (options.StampsMarkEnd is null && !rhythm.MarksEnd && previous is { End: null, Number: null, Zone: null } && latest % Day == 0
            && earliest % Day == rhythm.UsualStep && rhythm.UsualStep > 0)
        {
            throw EndsInDoubt($"the stamps run from {Clock(earliest)} to {Clock(latest)}", null);
        }
        (rows, strayOffsets, HasMixedDates, ZoneUsed) = (kept, placer.StrayOffsets, wall.HasMixedDates, placer.UsedZone ? zone!.Id : null);
        TakeNotes(others, laterTenders);
    }

    private void CheckShape(RowCursor row)
    {
        // An unquoted comma in a number makes two numbers of it, and moves the cells after it. A typed remark moves nothing.
        if (row.Count > layout.Width && layout.Table.Separator == ',' && !row[layout.Width].IsEmpty
            && (NumberText.IsNumber(row[layout.Width]) || NumberText.IsNumber(row[layout.Value.Index + 1])))
        {
            throw new SeriesFileException(
                $"the row has {Counted(row.Width, "cell")}, but the table has {Counted(layout.Width, "column")}. "
                + "A number or text with a comma must be in quotes, or the separator a semicolon.", row.Line);
        }
        foreach (var column in layout.Unseen)
        {
            if (NumberText.IsNumber(row[column.Index]) && column != layout.Tender)
                throw TableLayout.SeveralValues([layout.Value, column], row.Line);
        }
    }

    /// <summary>Some meters write 24:00 as 00:00, and leave the date as it is.</summary>
    private bool IsLateMidnight(WallSpan span, WallSpan previous) =>
        span is { Time: 0, End: null, Number: null } && !rhythm.IsNewestFirst && options.StampsMarkEnd != false
        && previous.Midnight == span.Midnight && previous.Time == Day - rhythm.UsualStep;

    private static SeriesFileException EndsInDoubt(string sign, long? line) =>
        new($"{sign}, so each may be the end of its step. Set StampsMarkEnd to true or false.", line);

    private void TakeNotes(OtherRows others, long laterTenders)
    {
        Notes.Clear();
        if (others.Note is { } skipped) Notes.Add(skipped);
        if (laterTenders > 0) Notes.Add(Filter.DescribeLaterTenders(laterTenders));
        if (numbers.Unit is { } unit) Notes.Add($"The numbers have the unit {Quote(unit)} beside them.");
        if (OverridesOffsets) Notes.Add($"Read {Counted(strayOffsets, "stamp")} by the clock of {zone!.Id}, as the offset was wrong.");
        if (options.TimeZone is not null && (!zoneIsChosen || ZoneUsed is null))
            Notes.Add("TimeZone was not needed: the stamps have offsets, or are marked as UTC.");
        if (options.StampsMarkEnd == true && !rhythm.MarksEnd) Notes.Add("StampsMarkEnd was not needed: each row gives its whole period.");
    }
}
