using BessModeling.Data.Reading.Layout;
using static System.FormattableString;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Rows;

/// <summary>
/// What the first rows show about all of them:
/// their direction, their step, and what a stamp or a period's number stands for.
/// </summary>
internal sealed class Rhythm
{
    private const int Rows = 3000;
    private const long Minute = TimeSpan.TicksPerMinute, Hour = TimeSpan.TicksPerHour, Day = TimeSpan.TicksPerDay;

    private readonly bool lastDayIsIncluded;

    public Rhythm(TableLayout layout, RowFilter filter, bool? dayFirst, bool? stampsMarkEnd)
    {
        var (time, reader) = (layout.Time, new WallReader(layout.Time, dayFirst));
        List<WallSpan> spans = [];
        var unread = 0L;
        foreach (var row in DataRows.Of(layout))
        {
            if (!reader.TryRead(row, out var span)) DataRows.CheckRun(++unread, row.Line);
            else if (filter.Matches(row) && !filter.IsLaterTender(row)) spans.Add(span);
            if (spans.Count == Rows) break;
        }

        var namesEnd = (time.Number ?? time.Main?.Column)?.NamesEnd == true;
        MarksEnd = !time.HasRanges && (stampsMarkEnd ?? (namesEnd || spans.Exists(span => span.Time == Day)));
        if (time is { Number: { } number, Minute: null } && spans.Count > 0)
        {
            (PeriodLength, FirstPeriod) = Periods(number, spans, stampsMarkEnd);
            MarksEnd &= PeriodLength == 0;
        }

        var times = spans.ConvertAll(span => span.Start + (span.Number.GetValueOrDefault() * (PeriodLength > 0 ? PeriodLength : Hour)));
        var moves = times.Zip(times.Skip(1), (from, to) => to - from).Where(move => move != 0).ToList();
        IsNewestFirst = moves.Sum(Math.Sign) < 0;
        UsualStep = moves.CountBy(Math.Abs).OrderByDescending(count => count.Value)
            .ThenByDescending(count => count.Key).FirstOrDefault().Key;

        var areBlocks = UsualStep > Hour && time.Number is null && moves.TrueForAll(move => move % UsualStep == 0)
            && spans.TrueForAll(span => span.Zone is null);
        ImpliedLength = time.HasRanges ? 0 : time.IsDaily && moves.Count > 0 ? Day : areBlocks ? UsualStep : 0;
        // From 1 to 7 January includes the 7th, unless another row starts on it.
        var starts = spans.Select(span => span.Start).ToHashSet();
        lastDayIsIncluded = time.IsDaily
            && !spans.Exists(span => span.Zone is not null || (span.End > span.Start && starts.Contains(span.End.Value)));
    }

    public bool IsNewestFirst { get; }

    public bool MarksEnd { get; }

    /// <summary>The most common distance between rows on the clock; 0 if there is one row.</summary>
    public long UsualStep { get; }

    /// <summary>The length of periods that are counted from midnight; 0 if numbers are hours on the clock.</summary>
    public long PeriodLength { get; }

    public int FirstPeriod { get; }

    /// <summary>The length on the clock of days and blocks that state no end; otherwise 0.</summary>
    private long ImpliedLength { get; }

    /// <summary>Gives a span the time and the end that its row only implies.</summary>
    public void Complete(ref WallSpan span)
    {
        if (span.Number is { } hour && PeriodLength == 0) (span.Time, span.Number) = (hour * Hour, null);
        if (lastDayIsIncluded) span.End += Day;
        if (ImpliedLength == 0) return;
        if (MarksEnd) span.Midnight -= ImpliedLength;
        span.End = span.Start + ImpliedLength;
    }

    private (long Length, int First) Periods(TableColumn column, List<WallSpan> spans, bool? stampsMarkEnd)
    {
        int lowest = spans.Min(span => span.Number!.Value), highest = spans.Max(span => span.Number!.Value);
        if (column.Kind == ColumnKind.Slot) return (15 * Minute, 1);
        if (column.Says(HeaderWords.Hour()))
        {
            if (highest == 25 || (highest == 24 && lowest > 0 && !MarksEnd)) return (Hour, 1);
            if (lowest == 0 || MarksEnd || stampsMarkEnd == false) return (0, 0);
            throw new SeriesFileException(
                $"hour 1 in {Quote(column.Name)} could start or end at 01:00. Set StampsMarkEnd to true or false.");
        }

        foreach (var minutes in (int[])[60, 30, 15, 10, 5, 1])
        {
            // A day has 23 to 25 hours.
            var count = highest + (lowest == 0 ? 1 : 0);
            if (count * minutes is 23 * 60 or 24 * 60 or 25 * 60) return (minutes * Minute, lowest == 0 ? 0 : 1);
        }
        throw new SeriesFileException(Invariant($"{Quote(column.Name)} counts to {highest}, which is not a whole day, ")
            + "so the length of a period is unknown. Add a column of times.");
    }
}
