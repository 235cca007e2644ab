using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Tables;

namespace BessModeling.Data.Reading.Layout;

internal sealed record SampleRow(long Line, string[] Cells, bool FollowsBlank)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public int Filled => Cells.Count(cell => cell.Length > 0);
}

/// <summary>The first rows of a table that are not blank, split into those above the data and the data.</summary>
/// <param name="Above">Titles and headers.</param>
/// <param name="Data">From the first to the last row with a time.</param>
/// <param name="Anchor">The column with the most times.</param>
internal sealed record Sample(List<SampleRow> Above, List<SampleRow> Data, int Anchor)
{
    private const int MostRows = 1000, MostCharacters = 1 << 21;

    public static Sample Take(Table table)
    {
        var rows = FirstRows(table);
        if (rows.Count == 0) throw new SeriesFileException("it is empty.");
        var (anchor, isTime) = FindAnchor(rows) ?? throw NoTimes(rows);

        var first = rows.FindIndex(row => isTime(row[anchor]) && NumbersIn(row, anchor).Any());
        var numbers = first < 0 ? [] : NumbersIn(rows[first], anchor).ToList();
        if (first < 0) first = rows.FindLastIndex(row => isTime(row[anchor]));
        // Earlier rows may lack their value, or have a faulty time that must not pass for a header.
        while (first > 0 && (isTime(rows[first - 1][anchor]) || IsFaultyData(first - 1))) first--;
        var last = rows.FindLastIndex(row => isTime(row[anchor]));
        // Where a date is written only on its first row, the last day goes on below it.
        while (last + 1 < rows.Count && rows[last + 1][anchor].Length == 0) last++;
        return new(rows[..first], rows[first..(last + 1)], anchor);

        bool IsFaultyData(int index)
        {
            var (row, time) = (rows[index], rows[index][anchor]);
            var isUnderHeader = index > 0 && rows[index - 1][anchor].Length > 0 && !row.FollowsBlank;
            return numbers.Exists(column => NumberText.IsNumber(row[column]))
                && (StampText.ResemblesTime(time) || (isUnderHeader && (CellText.IsMissing(time) || time[0] == '#')));
        }
    }

    /// <summary>Rows that hold only a date, as a heading for the times of day below it. The first stands above the data.</summary>
    public List<SampleRow> Headings()
    {
        var first = IsHeading(Data[0]) ? [] : Above.Where(IsHeading).TakeLast(1).ToList();
        return first.Count > 0 || IsHeading(Data[0]) ? [.. first, .. Data.Where(IsHeading)] : [];

        bool IsHeading(SampleRow row) =>
            row.Filled == 1 && StampText.TryParse(row[Anchor], false, out var date, out var end) && date is { HasDate: true, Time: 0 }
                && end is null;
    }

    /// <summary>Whether numbers are times: nearly all of them are plausible as such, and none is far from the one before.</summary>
    public static bool AreStamps(IEnumerable<string> cells, out bool compact)
    {
        var numbers = cells.Where(cell => NumberText.IsNumber(cell)).ToList();
        var asCompact = compact = numbers.Count(cell => NumericStamps.TryParse(cell, true, out _)) >= 0.9 * numbers.Count;
        var days = numbers.Select(cell => NumericStamps.TryParse(cell, asCompact, out var stamp) ? stamp.Midnight(true) : null)
            .OfType<long>().ToList();
        return days.Count > numbers.Count / 2
            && days.Zip(days.Skip(1)).Count(pair => Math.Abs(pair.First - pair.Second) > 31 * TimeSpan.TicksPerDay) <= days.Count / 10;
    }

    private static List<SampleRow> FirstRows(Table table)
    {
        List<SampleRow> rows = [];
        using var row = table.Open();
        long characters = 0, blanks = 0;
        while (rows.Count < MostRows && characters < MostCharacters && blanks <= Limits.RowsWithoutData && row.MoveNext())
        {
            var cells = new string[row.Width];
            for (var i = 0; i < cells.Length; i++) characters += 1 + (cells[i] = row[i].ToString()).Length;
            if (cells.Length > 0) rows.Add(new(row.Line, cells, blanks > 0));
            blanks = cells.Length > 0 ? 0 : blanks + 1;
        }
        return rows;
    }

    private static (int Column, Func<string, bool> IsTime)? FindAnchor(List<SampleRow> rows)
    {
        (int, Func<string, bool>)? best = null;
        var most = 0;
        var width = rows.Max(row => row.Cells.Length);
        for (var column = 0; column < width; column++)
        {
            var cells = rows.Select(row => row[column]).Where(cell => cell.Length > 0).ToList();
            var header = CellText.Words(string.Join(' ', cells.TakeWhile(cell => !NumberText.IsNumber(cell)).TakeLast(2)));
            // Text that reads as a time is better evidence than a number that might be one.
            Consider(cell => StampText.IsTime(cell), 3);
            if (HeaderWords.Year().IsMatch(header))
                Consider(cell => NumberText.TryWhole(cell, out var year) && year is >= 1900 and < 2300, 1);
            else if ((header.Length == 0 || column == 0 || HeaderWords.Time().IsMatch(header)) && AreStamps(cells, out _))
                Consider(cell => NumericStamps.IsPlausible(cell), 1);

            void Consider(Func<string, bool> isTime, int weight)
            {
                var score = weight * cells.Count(isTime);
                if (score > most) (best, most) = ((column, isTime), score);
            }
        }
        return best;
    }

    private static IEnumerable<int> NumbersIn(SampleRow row, int anchor) =>
        Enumerable.Range(0, row.Cells.Length).Where(column => column != anchor && NumberText.IsNumber(row[column]));

    private static SeriesFileException NoTimes(List<SampleRow> rows)
    {
        if (rows.Find(row => row.Cells.Any(cell => cell is [>= '0' and <= '9', ..])) is not { } example)
            return new($"it has no rows of data, only text such as {Wording.List(rows[0].Cells.Take(5))}.");
        var hint = example.Cells.Length == 1 ? " Columns must be separated by commas, semicolons, tabs or bars." : "";
        return new("no column has dates or times in a known form, such as 2024-01-31 23:00. "
            + $"The row starts {Wording.List(example.Cells.Take(5))}.{hint}", example.Line);
    }
}
