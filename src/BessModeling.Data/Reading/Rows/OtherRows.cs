using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Layout;
using BessModeling.Data.Reading.Tables;
using static System.FormattableString;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Rows;

/// <summary>Tells footers, totals and repeated headers, which are skipped, from data with a faulty time, which is refused.</summary>
internal sealed class OtherRows(TableLayout layout, char? decimalMark)
{
    private SeriesFileException? unlessFooter;
    private long count, run, firstLine, values;
    private double sum;

    public string? Note =>
        count == 0 ? null : Invariant($"Skipped {Counted(count, "row")} with no time, such as a total or a footer, from line {firstLine}.");

    public void Skip(RowCursor row, int faultyColumn)
    {
        if (count++ == 0) firstLine = row.Line;
        DataRows.CheckRun(++run, row.Line);
        var time = row[faultyColumn];
        var value = row[layout.Value.Index];
        var isTyped = !value.IsEmpty && row.IsTyped(layout.Value.Index);
        var isNumber = NumberText.TryParse(value, isTyped ? '.' : decimalMark ?? '.', out var number);
        var label = Label(row);
        if (HeaderWords.Summary().IsMatch(CellText.Words(label))) return;

        // A row that is damaged or cut off must not pass for a footer.
        var isCutOff = run == 1 && (time.Contains(':') || (time.Length > 5 && !time.Contains(' ')));
        var looksLikeData = time is [>= '0' and <= '9', ..] ? isNumber || isCutOff
            : time is ['#', ..] || StampText.ResemblesTime(time) ? isNumber
            : isNumber && time.IsEmpty && run == 1 && !IsTotal(number);
        if (looksLikeData) throw NotATime(row, faultyColumn);

        if (isNumber)
        {
            unlessFooter ??= NotATime(row, faultyColumn);
        }
        else if (row.Width >= layout.Width && IsOtherName(value))
        {
            unlessFooter ??= new(
                $"another table starts here, with {Quote(value)} in place of {Quote(layout.Value.Name)}. Split the file.", row.Line);
        }
    }

    /// <summary>Marks a row of data, which shows that the rows before it were no footer.</summary>
    public void Data(double value)
    {
        if (unlessFooter is not null) throw unlessFooter;
        run = 0;
        if (!double.IsNaN(value)) (sum, values) = (sum + value, values + 1);
    }

    private bool IsOtherName(ReadOnlySpan<char> cell) => !CellText.IsMissing(cell) && !StampText.IsTime(cell)
        && !layout.Value.Parts.Contains(cell.ToString(), StringComparer.OrdinalIgnoreCase);

    private bool IsTotal(double number) => Math.Abs(number - sum) <= 0.5 || Math.Abs(number - (sum / values)) <= 0.005;

    private string Label(RowCursor row)
    {
        // A label of the data, such as a product called Peak, does not make a row a summary.
        var texts = Enumerable.Range(0, row.Width).Select(i => (Column: i, Text: row[i].ToString()))
            .Where(cell => cell.Column >= layout.Columns.Count || layout.Columns[cell.Column].Kind != ColumnKind.Text
                || !layout.Columns[cell.Column].Cells.Contains(cell.Text));
        return texts.Select(cell => cell.Text)
            .FirstOrDefault(text => text is [var first, ..] && char.IsLetter(first) && !IsHeader(text), "");
    }

    private bool IsHeader(string text) => layout.Columns.Any(column => column.Parts.Contains(text));

    private SeriesFileException NotATime(RowCursor row, int column)
    {
        var cell = row[column];
        var otherOrder = StampText.TryParse(cell, false, out var stamp, out _) && stamp.Spelling > DateSpelling.Certain
            && stamp.Midnight(true).HasValue != stamp.Midnight(false).HasValue;
        var cause = cell.IsEmpty ? $"the row has a value, but nothing in {Quote(layout.Columns[column].Name)}."
            : layout.Columns[column].Kind == ColumnKind.Zone
                ? $"{Quote(cell)} in {Quote(layout.Columns[column].Name)} is not a zone such as CET or UTC."
            : otherOrder ? $"{Quote(cell)} has day and month in the other order than DayFirst or the file's other dates."
            : $"{Quote(cell)} in {Quote(layout.Columns[column].Name)} is not a valid date or time like those of the other rows.";
        return new(cause, row.Line);
    }
}
