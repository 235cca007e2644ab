using BessModeling.Data.Reading.Cells;

namespace BessModeling.Data.Reading.Layout;

/// <summary>The rows that name the columns: names, with any groups above and units below. What stands higher is a title.</summary>
internal sealed class Header
{
    private const int MostRows = 8;

    private readonly List<SampleRow> rows = [];
    private readonly int fullest;

    public Header(Sample sample)
    {
        var left = sample.Data.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        foreach (var row in Enumerable.Reverse(sample.Above).Take(MostRows))
        {
            var isTitle = (row.Filled == 1 && row.Cells.Length <= left + 1)
                || (rows.Count > 0 && (row[0] is ['#', _, ..] || row.Cells.Any(HasDate)));
            if (isTitle) break;
            rows.Insert(0, row);
            if (row.FollowsBlank) break;
        }
        // A line that stops short of every value, such as HDR,FREQUENCY DATA, is a title.
        var firstValue = sample.Data.Min(row => Enumerable.Range(0, row.Cells.Length)
            .FirstOrDefault(column => column != sample.Anchor && NumberText.IsNumber(row[column]), int.MaxValue));
        if (firstValue != int.MaxValue && Width <= firstValue) rows.Clear();
        fullest = rows.FindLastIndex(row => row.Filled == rows.Max(other => other.Filled));

        var statements = sample.Above.Select(row => string.Join(' ', row.Cells))
            .Where(text => HeaderWords.ZoneStatement().IsMatch(CellText.Words(text)) || HeaderWords.StatedPeriod().IsMatch(text));
        StatedZone = statements.Select(Zones.NamedIn).FirstOrDefault(zone => zone is not null);
    }

    /// <summary>The number of columns up to the last with a name; 0 if there is no header.</summary>
    public int Width => rows.Count == 0 ? 0 : rows.Max(row => row.Cells.Length);

    /// <summary>The zone of a title such as "Time zone: UTC", or of one that gives the period of the data.</summary>
    public TimeZoneInfo? StatedZone { get; }

    /// <summary>A column's header cells, from the top. A group's name is written once, and holds until the next.</summary>
    public string[] PartsOf(int column) => [.. rows
        .Select((row, i) => i < fullest && rows[fullest][column].Length > 0 ? GroupOf(row, column) : row[column])
        .Where(part => part.Length > 0)];

    private static string GroupOf(SampleRow row, int column)
    {
        column = Math.Min(column, row.Cells.Length - 1);
        while (column > 0 && row[column].Length == 0) column--;
        return row[column];
    }

    private static bool HasDate(string cell) => StampText.TryParse(cell, false, out var stamp, out _) && stamp.HasDate;
}
