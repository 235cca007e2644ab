using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Layout;

namespace BessModeling.Data.Reading.Rows;

/// <summary>
/// Settles whether day or month comes first:
/// by a number above 12, or else by the one order in which the days follow each other.
/// </summary>
internal static class DateOrder
{
    public static bool? Detect(TableLayout layout)
    {
        if (layout.Time.Date is not { } column || column.Stamps.TrueForAll(stamp => stamp.Spelling == DateSpelling.Certain)) return null;
        if (!column.Stamps.Exists(stamp => stamp.HasOpenOrder)) return true;

        HashSet<Stamp> dates = [];
        SeriesFileException? doubt = null;
        foreach (var row in DataRows.Of(layout))
        {
            if (!column.TryParse(row[column.Index], out var from, out var to)) continue;
            foreach (var stamp in (ReadOnlySpan<Stamp>)[from, to ?? from])
            {
                if (!stamp.HasOpenOrder) continue;
                var (asDayFirst, asMonthFirst) = (stamp.Midnight(true), stamp.Midnight(false));
                if (asDayFirst.HasValue != asMonthFirst.HasValue && stamp.Spelling != DateSpelling.ShortDashes) return asDayFirst.HasValue;
                if ((asDayFirst ?? asMonthFirst) is not null)
                    dates.Add(stamp with { Time = 0, Zone = null, Spelling = DateSpelling.Slashes });
                if (asDayFirst != asMonthFirst || stamp.Spelling == DateSpelling.ShortDashes) doubt ??= Doubt(row[column.Index], row.Line);
            }
        }
        if (doubt is null) return true;

        // Whole days in a row could just as well be the first of each month.
        var (dayFirst, monthFirst) = (AreConsecutive(dates, true), AreConsecutive(dates, false));
        return dayFirst != monthFirst && !layout.Time.IsDaily ? dayFirst : throw doubt;
    }

    public static SeriesFileException Doubt(ReadOnlySpan<char> cell, long line) =>
        new($"in {Wording.Quote(cell)}, the day or the month could come first. If the year is last, set DayFirst to true or false.", line);

    private static bool AreConsecutive(HashSet<Stamp> dates, bool dayFirst) =>
        dates.Count > 1 && dates.All(date => date.Midnight(dayFirst) is not null)
        && dates.Max(date => date.Midnight(dayFirst)) - dates.Min(date => date.Midnight(dayFirst))
            == (dates.Count - 1) * TimeSpan.TicksPerDay;
}
