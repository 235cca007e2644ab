using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Layout;
using BessModeling.Data.Reading.Tables;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Rows;

/// <summary>Reads the value of each row, with one decimal mark and one unit for the whole column.</summary>
internal sealed class NumberReader
{
    private const int EnoughRows = 2000;

    private readonly TableLayout layout;
    private readonly int column;
    private readonly bool isFrequency;

    public NumberReader(TableLayout layout, char? chosen)
    {
        (this.layout, column) = (layout, layout.Value.Index);
        var words = CellText.Words(layout.Value.Name).Split(' ');
        isFrequency = words is ["frequency" or "freq" or "frequenz"] || (words.Contains("hz") && !words.Contains("m"));
        Mark = chosen ?? Detect();
    }

    public char? Mark { get; private set; }

    /// <summary>The unit that is typed beside the numbers, if any.</summary>
    public string? Unit { get; private set; }

    /// <summary>The row's value, or NaN if it is missing.</summary>
    public double Read(RowCursor row)
    {
        var cell = row[column];
        if (CellText.IsMissing(cell)) return double.NaN;
        var typed = row.IsTyped(column);
        if (!typed && Mark is null && NumberText.MarkShownBy(cell) is { } shown) Mark = shown != '?' ? shown : throw Doubt(cell, row.Line);

        if (!NumberText.TryParse(cell, typed ? '.' : Mark ?? '.', out var value, out var unit))
        {
            var hint = NumberText.IsNumber(cell)
                ? $" with the decimal mark '{Mark}', which the file's other numbers or DecimalMark set" : "";
            throw new SeriesFileException($"{Quote(cell)} in {Quote(layout.Value.Name)} is not a number{hint}.", row.Line);
        }
        if (unit is not null && unit != (Unit ??= unit))
            throw new SeriesFileException($"{Quote(cell)} has another unit than the {Quote(Unit)} of earlier rows.", row.Line);
        return value;
    }

    /// <summary>Looks for a number with only one reading: in the column itself, and failing that in the others.</summary>
    private char? Detect()
    {
        var others = layout.Columns.Where(other => other.Kind is ColumnKind.Number or ColumnKind.Empty && other != layout.Value)
            .Except(layout.Time.All).ToList();
        HashSet<char> elsewhere = [];
        char? implied = null;
        long rows = 0, typed = 0;
        foreach (var row in DataRows.Of(layout))
        {
            var cell = row[column];
            var isTyped = !cell.IsEmpty && row.IsTyped(column);
            var shown = isTyped ? null : NumberText.MarkShownBy(cell);
            if (shown is '.' or ',') return shown;
            if (shown == '?') implied ??= Implied(cell[cell.IndexOfAny('.', ',')]);
            if (isTyped) typed++;

            if (++rows > EnoughRows && (implied is not null || typed > EnoughRows / 2)) break;
            foreach (var other in others)
            {
                if (!row.IsTyped(other.Index) && NumberText.MarkShownBy(row[other.Index]) is { } mark and not '?') elsewhere.Add(mark);
            }
        }
        return elsewhere.Count == 1 ? elsewhere.Single() : implied;
    }

    /// <summary>A point between commas is a decimal point, and no grid runs at fifty thousand hertz.</summary>
    private char? Implied(char mark) => isFrequency || (mark == '.' && layout.Table.Separator == ',') ? mark : null;

    private static SeriesFileException Doubt(ReadOnlySpan<char> cell, long line) =>
        new($"{Quote(cell)} could have a decimal mark or a thousands mark, and no other number tells. "
            + "Set DecimalMark to '.' or ','.", line);
}
