using System.Text.RegularExpressions;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Layout;

/// <summary>The columns that together give each row its time.</summary>
internal sealed class TimeLayout
{
    private readonly IReadOnlyList<TableColumn> columns;

    public TimeLayout(IReadOnlyList<TableColumn> columns, Sample sample, string? chosen)
    {
        var anchor = columns[sample.Anchor];
        FirstLine = sample.Data[0].Line;
        this.columns = columns;
        if (columns.Count(column => column.Kind == ColumnKind.Date) > 20)
            throw new SeriesFileException("its times run along a row. Rearrange it to a row for each step.");
        var clocks = columns.Where(column => column.Kind == ColumnKind.Clock).Select(column => new TimeColumn(column)).ToList();
        Dates = FindDates(anchor);
        var named = chosen is null ? null : NameMatch.Column("TimeColumn", chosen, columns);
        var clock = clocks.Find(column => column.Column == named);
        if (named is not null && clock is null) Date = Dates.Find(date => date.Column == named) ?? new(named);
        if (Date?.Stamps.Count == 0) throw new SeriesFileException($"TimeColumn {Quote(named!.Name)} holds no dates.");
        Date ??= PickDate();
        if (Date is null && anchor.Kind == ColumnKind.Clock && sample.Headings() is [var first, ..] headings)
        {
            Date = new(new(anchor.Index, anchor.Parts, headings.Select(row => row[anchor.Index])));
            (FirstLine, DatesAreHeadings) = (first.Line, true);
        }

        if (Date is null)
        {
            DateParts = [.. new[] { HeaderWords.Year(), HeaderWords.Month(), HeaderWords.Day() }.Select(Whole).OfType<TableColumn>()];
            if (DateParts.Count < 3) throw new SeriesFileException($"{Quote(anchor.Name)} has times, but no column has their dates.");
        }
        else if (!Date.IsRange && !Date.Column.NamesEnd)
        {
            EndDate = EndOf(Date, Dates);
        }

        if (Date?.HasTimes != true && (Clock = clock ?? PickClock(clocks)) is null) PickNumbers();
        if (Clock is { IsRange: false, Column.NamesEnd: false }) EndClock = EndOf(Clock, clocks);
        if (EndDate is not null && (Number is not null || (Clock is { IsRange: false } && EndClock is null))) EndDate = null;

        var zones = columns.Where(column => column.Kind == ColumnKind.Zone).ToList();
        var endFirst = (EndClock ?? EndDate)?.Index < Main?.Index;
        (Zone, EndZone) = zones.Count == 2 ? (zones[endFirst ? 1 : 0], zones[endFirst ? 0 : 1]) : (zones.FirstOrDefault(), null);
    }

    /// <summary>The first line that has part of a row's time.</summary>
    public long FirstLine { get; }

    /// <summary>Whether each date has a row of its own, above its times of day.</summary>
    public bool DatesAreHeadings { get; }

    /// <summary>Every column of dates, used or not.</summary>
    public List<TimeColumn> Dates { get; }

    /// <summary>The date or stamp. It is null where <see cref="DateParts"/> gives year, month and day.</summary>
    public TimeColumn? Date { get; }

    public List<TableColumn> DateParts { get; } = [];

    public TimeColumn? Clock { get; }

    public TimeColumn? EndDate { get; }

    public TimeColumn? EndClock { get; }

    /// <summary>The number of the hour, or of the period within the day.</summary>
    public TableColumn? Number { get; private set; }

    public TableColumn? Minute { get; private set; }

    public TableColumn? Zone { get; }

    public TableColumn? EndZone { get; }

    public TimeColumn? Main => Clock ?? Date;

    /// <summary>Whether rows are whole days, with no time of day.</summary>
    public bool IsDaily => Date?.HasTimes != true && EndDate?.HasTimes != true && Clock is null && Number is null;

    /// <summary>Whether each row states its own end.</summary>
    public bool HasRanges => Main?.IsRange == true || EndClock is not null || EndDate is not null;

    public IEnumerable<TableColumn> All => DateParts.Concat(
        new[] { Date?.Column, Clock?.Column, Number, Minute, Zone, EndDate?.Column, EndClock?.Column, EndZone }.OfType<TableColumn>());

    private List<TimeColumn> FindDates(TableColumn anchor)
    {
        var dates = columns.Where(column => column.Kind == ColumnKind.Date).ToList();
        if (dates.Count == 0 || anchor.Kind == ColumnKind.Number)
        {
            dates.AddRange(columns.Where(column => column.Kind == ColumnKind.Number
                && (column == anchor || column.Says(HeaderWords.Time()) || column.Says(HeaderWords.Aside()))
                    && Sample.AreStamps(column.Cells, out _)));
        }
        return [.. dates.Select(column => new TimeColumn(column))];
    }

    private TimeColumn? PickDate()
    {
        var best = Prefer(Dates, date => !date.Column.Says(HeaderWords.Aside()));
        var most = best.Select(date => date.Stamps.Distinct().Count()).DefaultIfEmpty().Max();
        best = Prefer(best, date => date.Stamps.Distinct().Count() >= (0.9 * most) - 1);
        best = Prefer(Prefer(best, date => !date.Column.NamesEnd), date => date.HasTimes);
        best = Prefer(Prefer(best, date => date.IsAbsolute), date => date.Column.Says(HeaderWords.Start()));
        if (best.Count == 0 || best.TrueForAll(date => Instants(date).SequenceEqual(Instants(best[0])))) return best.FirstOrDefault();
        throw new SeriesFileException(
            $"several columns have times. Set TimeColumn to one of {List(best.Select(date => date.Column.Name))}.");

        static IEnumerable<long?> Instants(TimeColumn date) =>
            date.Stamps.Select(stamp => stamp.Midnight(true) + stamp.Time - (stamp.Zone?.Ticks ?? 0));
    }

    private TimeColumn? PickClock(List<TimeColumn> clocks)
    {
        var best = Prefer(Prefer(clocks, clock => !clock.Column.Says(HeaderWords.Aside())), clock => !clock.Column.NamesEnd);
        best = Prefer(best, clock => clock.NamedZone?.Id == Date?.NamedZone?.Id);
        // Of an hour and its quarters, the finer one tells the rows apart.
        best = Prefer(best, clock => clock.Stamps.Distinct().Count() >= 0.9 * best.Max(other => other.Stamps.Distinct().Count()));
        best = Prefer(Prefer(best, clock => clock.IsRange), clock => clock.Column.Says(HeaderWords.Start()));
        if (best.Count == 0 || best.TrueForAll(clock => clock.Stamps.SequenceEqual(best[0].Stamps))) return best.FirstOrDefault();
        throw new SeriesFileException(
            $"several columns have times of day. Set TimeColumn to one of {List(best.Select(clock => clock.Column.Name))}.");
    }

    private void PickNumbers()
    {
        var hour = Whole(HeaderWords.Hour());
        Minute = hour is null ? null : Whole(HeaderWords.Minute());
        var period = Minute is null ? Whole(HeaderWords.Period()) : null;
        TableColumn?[] numbers = [hour, period, columns.FirstOrDefault(column => column.Kind == ColumnKind.Slot)];
        Number = numbers.OfType<TableColumn>().MaxBy(column => column.Cells.Distinct().Count());
    }

    private TableColumn? Whole(Regex words) =>
        columns.FirstOrDefault(column => column.Says(words) && column.IsWhole && column != Date?.Column);

    private static TimeColumn? EndOf(TimeColumn start, List<TimeColumn> others) => others.Find(end =>
        end.Column.NamesEnd && end.HasOffsets == start.HasOffsets && end.Stamps.Count >= 0.9 * start.Stamps.Count
        && (end.NamedZone is null || end.NamedZone.Id == start.NamedZone?.Id));

    private static List<TimeColumn> Prefer(List<TimeColumn> all, Predicate<TimeColumn> better) =>
        all.Exists(better) ? all.FindAll(better) : all;
}
