using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Layout;
using BessModeling.Data.Reading.Tables;
using static System.FormattableString;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Rows;

/// <summary>Picks the rows that the caller's filter names and, of repeated tenders, those of the first.</summary>
internal sealed class RowFilter
{
    private readonly TableLayout layout;
    private readonly (TableColumn Column, string Value)[] wanted;
    private readonly TableColumn? tender;
    private readonly int firstTender = int.MaxValue;

    public RowFilter(TableLayout layout, IReadOnlyDictionary<string, string>? filter)
    {
        this.layout = layout;
        wanted = [.. filter?.Select(
            pair => (NameMatch.Column("Filter", pair.Key, layout.Columns), CellText.Clean(pair.Value).ToString())) ?? []];
        if (layout.Tender is not { } numbers || numbers == layout.Value || wanted.Any(pair => pair.Column == numbers)) return;

        tender = numbers;
        foreach (var row in DataRows.Of(layout))
        {
            if (Matches(row)) firstTender = Math.Min(firstTender, TenderOf(row));
            if (firstTender == 1) break;
        }
    }

    public bool Matches(RowCursor row)
    {
        foreach (var (column, value) in wanted)
        {
            if (!IsSame(row[column.Index], value)) return false;
        }
        return true;
    }

    public bool IsLaterTender(RowCursor row) => tender is not null && TenderOf(row) > firstTender;

    public string DescribeLaterTenders(long rows) =>
        Invariant($"Skipped {Counted(rows, "row")} where {Quote(tender!.Name)} is above {firstTender}. Set Filter to read another.");

    public SeriesFileException NothingKept()
    {
        if (wanted.Length == 0) return new("it has no rows of data.");
        var seen = wanted.Select(_ => new HashSet<string>()).ToArray();
        foreach (var row in DataRows.Of(layout))
        {
            for (var i = 0; i < wanted.Length; i++)
            {
                if (seen[i].Count < 100) seen[i].Add(Choice(row[wanted[i].Column.Index]));
            }
        }
        var choices = wanted.Select(
            (pair, i) => $"Filter asks for {Quote(pair.Value)} in {Quote(pair.Column.Name)}, which has {List(seen[i])}.");
        return new($"no row matches. {string.Join(' ', choices)}");
    }

    /// <summary>The columns in which two rows of one time differ, as a filter would name them.</summary>
    public List<string> Differences(long line, long otherLine)
    {
        var labels = layout.Columns.Where(column => column != layout.Value && column.Kind != ColumnKind.Date
            && (column.Kind != ColumnKind.Number || (column.IsWhole && column.Cells.Distinct().Count() <= 10))).ToList();
        var rows = DataRows.Of(layout).Where(row => row.Line == line || row.Line == otherLine).Take(2)
            .Select(row => labels.ConvertAll(column => Choice(row[column.Index]))).ToList();
        return [.. labels.Index().Where(label => rows.Count == 2 && rows[0][label.Index] != rows[1][label.Index])
            .Select(label => $"{Quote(label.Item.Name)} ({Quote(rows[0][label.Index])} or {Quote(rows[1][label.Index])})")];
    }

    private static string Choice(ReadOnlySpan<char> cell) =>
        (StampText.ProductName(cell) is { IsEmpty: false } name ? name : cell).ToString();

    private static bool IsSame(ReadOnlySpan<char> cell, string value) =>
        cell.Equals(value, StringComparison.OrdinalIgnoreCase)
        || (value.Length > 0 && StampText.ProductName(cell).Equals(value.AsSpan().TrimEnd('_'), StringComparison.OrdinalIgnoreCase))
        || (NumberText.TryWhole(cell, out var number) && NumberText.TryWhole(value, out var other) && number == other)
        || (cell.ContainsAnyExceptInRange(' ', '~') && CellText.Fold(cell.ToString()) == CellText.Fold(value));

    // "Sequence 2" and "2.0" are both the second, and "Without Sequence" is the only one.
    private int TenderOf(RowCursor row) =>
        row[tender!.Index] is var cell && cell.IndexOfAnyInRange('1', '9') is var at and >= 0 ? cell[at] - '0' : 1;
}
