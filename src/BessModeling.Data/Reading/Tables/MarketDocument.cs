using System.Globalization;
using System.Xml;
using static System.FormattableString;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Tables;

/// <summary>
/// An ENTSO-E document (IEC 62325) as a table:
/// a row for each step, and a column for each field of its series and points.
/// </summary>
internal static class MarketDocument
{
    private const int MostSteps = 20_000_000;

    // These place a point in time or number a series, and so are no use as values or in a filter.
    private static readonly string[] NoColumns = ["start", "end", "position", "curveType", "mRID", "revisionNumber"];

    public static Table Load(Func<TextReader> open)
    {
        var names = MarketPeriod.ReadAll(open)
            .SelectMany(period => period.Fields.Keys.Concat(period.Points.SelectMany(point => point.Fields.Keys)))
            .Except(NoColumns).Take(Limits.Columns).ToList();
        return new("ENTSO-E XML", () => new Cursor(Rows(open, names).GetEnumerator()));
    }

    private static IEnumerable<(long Line, string[] Cells)> Rows(Func<TextReader> open, List<string> names)
    {
        yield return (1, ["start", "end", .. names]);
        long total = 0;
        foreach (var period in MarketPeriod.ReadAll(open))
        {
            var (start, step, count) = Steps(period);
            if ((total += count) > MostSteps)
                throw new SeriesFileException(Invariant($"it has more than the limit of {MostSteps:N0} steps for XML."), period.Line);

            var points = period.Points.ToLookup(point => Position(point, count));
            // Curve type A03 leaves out a point that repeats the one before. In any other, an omitted point is a gap.
            var repeats = period.Fields.GetValueOrDefault("curveType") == "A03";
            IEnumerable<MarketPoint> current = [new(period.Line, [])], none = current;
            for (var i = 0; i < count; i++)
            {
                current = points.Contains(i + 1) ? points[i + 1] : repeats ? current : none;
                var from = start.AddTicks(step.Ticks * i);
                foreach (var point in current)
                {
                    var fields = names.Select(name => point.Fields.GetValueOrDefault(name) ?? period.Fields.GetValueOrDefault(name, ""));
                    yield return (point.Line, [Invariant($"{from:u}"), Invariant($"{from + step:u}"), .. fields]);
                }
            }
        }
    }

    private static (DateTimeOffset Start, TimeSpan Step, long Count) Steps(MarketPeriod period)
    {
        var (start, end) = (Time(period, "start"), Time(period, "end"));
        var resolution = period.Fields.GetValueOrDefault("resolution", "");
        TimeSpan step;
        try
        {
            step = XmlConvert.ToTimeSpan(resolution);
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            throw new SeriesFileException($"the resolution {Quote(resolution)} is not a duration such as PT15M.", period.Line, error);
        }

        // One block, day or month is as long as its period, whatever the clock change or the calendar makes of it.
        if (step > TimeSpan.FromHours(1) && Math.Round((end - start) / step) == 1) step = end - start;
        if (step < TimeSpan.FromSeconds(1) || end <= start || (end - start).Ticks % step.Ticks != 0)
            throw new SeriesFileException($"the period is not a whole number of steps of {Quote(resolution)}.", period.Line);
        return (start, step, (end - start).Ticks / step.Ticks);
    }

    private static DateTimeOffset Time(MarketPeriod period, string field) =>
        period.Fields.GetValueOrDefault(field) is { } text
        && DateTimeOffset.TryParseExact(text, ["yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"],
            CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time.ToUniversalTime()
            : throw new SeriesFileException($"the period has no {field} such as 2024-01-31T23:00Z.", period.Line);

    private static int Position(MarketPoint point, long count) =>
        int.TryParse(point.Fields.GetValueOrDefault("position"), CultureInfo.InvariantCulture, out var position)
            && position >= 1 && position <= count
            ? position
            : throw new SeriesFileException(
                Invariant($"the point has no position from 1 to {count}, the steps of its period."), point.Line);

    private sealed class Cursor(IEnumerator<(long Line, string[] Cells)> rows) : RowCursor
    {
        public override bool MoveNext()
        {
            if (!rows.MoveNext()) return false;
            (Line, Count) = (rows.Current.Line, rows.Current.Cells.Length);
            return true;
        }

        public override bool IsTyped(int column) => true;

        public override void Dispose() => rows.Dispose();

        protected override ReadOnlySpan<char> Cell(int column) => rows.Current.Cells[column];
    }
}
