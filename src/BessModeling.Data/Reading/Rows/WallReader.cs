using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Layout;
using BessModeling.Data.Reading.Tables;

namespace BessModeling.Data.Reading.Rows;

/// <summary>Joins the time cells of each row, for one pass over a table.</summary>
internal sealed class WallReader(TimeLayout time, bool? dayFirst)
{
    private const long Hour = TimeSpan.TicksPerHour, Day = TimeSpan.TicksPerDay;

    private Stamp lastDate;
    private long lastMidnight;

    /// <summary>The column that made the last row unreadable.</summary>
    public int Faulty { get; private set; }

    /// <summary>Whether dates were spelled in more than one way, as after a spreadsheet has converted some of them.</summary>
    public bool HasMixedDates { get; private set; }

    /// <summary>Whether the last row held only the date of the rows below it.</summary>
    public bool WasHeading { get; private set; }

    public bool TryRead(RowCursor row, out WallSpan span)
    {
        span = default;
        var hasDate = TryDate(row, out var start, out var end);
        WasHeading = hasDate && time.DatesAreHeadings && start.HasDate && row.Width == time.Date!.Index + 1;
        if (!hasDate || WasHeading) return false;
        span.Midnight = lastMidnight;

        if (time.Clock is { } clock)
        {
            var lastDay = end;
            if (!TryCell(row, clock, out start, out end)) return false;
            if (time.EndClock is { } endClock && !TryEnd(row, endClock, out end)) return false;
            if (time.EndDate is { } endDate && !TryEnd(row, endDate, out lastDay)) return false;
            if (end is { } endTime && lastDay is { } day) end = day with { Time = endTime.Time, Zone = endTime.Zone };
        }
        else if (time.Number is { } number)
        {
            (start, end) = (default, null);
            if (!TryNumber(row, number, 9999, out var count)) return false;
            if (time.Minute is null) span.Number = count;
            else if (count <= 24 && TryNumber(row, time.Minute, 59, out var minute))
                start.Time = (count * Hour) + (minute * TimeSpan.TicksPerMinute);
            else return false;
        }
        else if (time.EndDate is { } endDate && !TryEnd(row, endDate, out end))
        {
            return false;
        }

        if (time.Zone is not null && !TryZone(row, time.Zone, ref start)) return false;
        (span.Time, span.Zone) = (start.Time, start.Zone);
        if (end is not { } last) return !time.HasRanges || span.Number is not null;
        if (time.EndZone is not null && !TryZone(row, time.EndZone, ref last)) return false;
        span.EndZone = last.Zone;
        span.End = EndOf(span, last, row);
        return span.End is not null && time.HasRanges;
    }

    private bool TryDate(RowCursor row, out Stamp start, out Stamp? end)
    {
        (start, end) = (default, null);
        if (time.Date is not { } date)
        {
            if (!TryNumber(row, time.DateParts[0], 9999, out var year) || !TryNumber(row, time.DateParts[1], 12, out var month)
                || !TryNumber(row, time.DateParts[2], 31, out var day)) return false;
            start = new() { Spelling = DateSpelling.Certain, Year = year, Month = month, Day = day };
        }
        else if (!TryCell(row, date, out start, out end))
        {
            // Reports write a date only on the first row of its day.
            return (time.DatesAreHeadings || row[date.Index].IsEmpty) && lastDate.HasDate
                && (time.Clock is not null || time.Number is not null);
        }

        if ((start.Year, start.Month, start.Day, start.Spelling) == (lastDate.Year, lastDate.Month, lastDate.Day, lastDate.Spelling))
            return true;
        if (MidnightOf(start, row) is not { } midnight) return false;
        HasMixedDates |= lastDate.HasDate && lastDate.Spelling != start.Spelling;
        (lastDate, lastMidnight) = (start, midnight);
        return true;
    }

    private long? EndOf(WallSpan span, Stamp end, RowCursor row)
    {
        var midnight = end.HasDate ? MidnightOf(end, row) : span.Midnight;
        if (midnight > span.Midnight + Day && time.Clock is { IsRange: true } && end.Time - span.Time != Day)
            throw new SeriesFileException("the block covers part of each of several days, which is not a regular series.", row.Line);
        if (midnight != span.Midnight || end.Time > span.Time || (end.HasDate && time.Clock is null)) return midnight + end.Time;

        // 23:45 - 00:00 ends the next day, but in 02:45 - 02:00 the clock is set back.
        var setBack = end.Time > 0 && end.Time <= 4 * Hour && span.Time - end.Time < Hour;
        return midnight + end.Time + (setBack ? 0 : Day);
    }

    private long? MidnightOf(Stamp stamp, RowCursor row) =>
        dayFirst is null && stamp.HasOpenOrder ? throw DateOrder.Doubt(row[Faulty], row.Line) : stamp.Midnight(dayFirst ?? true);

    private bool TryCell(RowCursor row, TimeColumn column, out Stamp from, out Stamp? to) =>
        column.TryParse(row[Faulty = column.Index], out from, out to);

    private bool TryEnd(RowCursor row, TimeColumn column, out Stamp? end)
    {
        var parsed = TryCell(row, column, out var stamp, out _);
        end = stamp;
        return parsed;
    }

    private bool TryNumber(RowCursor row, TableColumn column, int most, out int number)
    {
        var cell = row[Faulty = column.Index];
        return NumberText.TryWhole(column.Kind == ColumnKind.Slot ? cell[(cell.IndexOf('_') + 1)..] : cell, out number) && number <= most;
    }

    private bool TryZone(RowCursor row, TableColumn column, ref Stamp stamp)
    {
        var cell = row[Faulty = column.Index];
        if (!Zones.TryParseMark(cell, out var mark)) return cell.IsEmpty;
        // A stamp in UTC keeps its own offset beside a column that gives the local one.
        if (time.Main?.NamedZone?.Id != "UTC") stamp.Zone ??= mark;
        return true;
    }
}
