using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using static System.FormattableString;

namespace BessModeling.Data.Writing;

/// <summary>Streams tables into a workbook. No cell is ever written as a formula.</summary>
internal static partial class XlsxOutput
{
    private const int MostRows = 1_048_575, MostColumns = 16_384, MostCharacters = 32_767;

    public static void Check(ResultTable[] tables)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var table in tables)
        {
            if (string.IsNullOrWhiteSpace(table.Name) || !SheetName().IsMatch(table.Name))
                throw new ArgumentException($"The sheet name '{table.Name}' needs 1 to 31 characters, with no \\/?*[]: or outer '.");
            if (!names.Add(table.Name))
                throw new ArgumentException($"Two tables are named '{table.Name}'. Rename one through with {{ Name = … }}.");
            if (table.RowCount > MostRows || table.Columns.Count > MostColumns)
            {
                throw new ArgumentException(Invariant($"'{table.Name}' has {table.RowCount:N0} rows and {table.Columns.Count:N0} columns, ")
                    + Invariant($"but a sheet holds {MostRows:N0} and {MostColumns:N0}. Write it as CSV."));
            }
        }
    }

    // SpreadCheetah is asynchronous only. On the thread pool, waiting for it cannot block a caller's synchronisation context.
    public static void Write(Stream stream, ResultTable[] tables, CancellationToken cancellation) =>
        Task.Run(() => WriteAsync(stream, tables, cancellation), cancellation).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, ResultTable[] tables, CancellationToken cancellation)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream, new() { DocumentProperties = null }, cancellation);
        var bold = book.AddStyle(new() { Font = { Bold = true } });
        var clock = book.AddStyle(new() { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm:ss") });
        var date = book.AddStyle(new() { Format = NumberFormat.Custom("yyyy-mm-dd") });
        foreach (var table in tables)
        {
            await book.StartWorksheetAsync(table.Name, Layout(table), cancellation);
            await book.AddRowAsync(table.Columns.Select(column => new Cell(Text(column.Header), bold)).ToArray(), cancellation);
            var cells = new Cell[table.Columns.Count];
            for (var row = 0; row < table.RowCount; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var i = 0; i < cells.Length; i++) cells[i] = CellOf(table.Columns[i].CellAt(row));
                await book.AddRowAsync(cells, cancellation);
            }
        }
        await book.FinishAsync(cancellation);

        Cell CellOf(object? value) => value switch
        {
            null => default,
            double number when double.IsFinite(number) => new(number + 0.0),
            bool flag => new(flag),
            DateTime time => new(time, clock),
            DateOnly day => new(day.ToDateTime(TimeOnly.MinValue), date),
            _ => new(Text(Convert.ToString(value, CultureInfo.InvariantCulture)!)),
        };
    }

    private static WorksheetOptions Layout(ResultTable table)
    {
        var layout = new WorksheetOptions { FrozenRows = 1, FrozenColumns = 1 };
        foreach (var (i, column) in table.Columns.Index())
        {
            var widest = Enumerable.Range(0, Math.Min(table.RowCount, 100))
                .Select(row => column.CellAt(row) switch { string text => text.Length, DateTime => 19, _ => 12 });
            layout.Column(i + 1).Width = Math.Min(60, widest.Append(column.Header.Length).Max() + 3);
        }
        return layout;
    }

    /// <summary>A workbook spells what XML cannot hold as _xHHHH_, so text that looks like that has its underscore spelt out too.</summary>
    private static string Text(string text) => text.Length <= MostCharacters
        ? Unwritable().Replace(text, match => Invariant($"_x{(int)match.Value[0]:X4}_"))
        : throw new ArgumentException(
            Invariant($"The text '{text[..20]}…' is longer than the {MostCharacters:N0} characters of a cell. Write CSV."));

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();

    [GeneratedRegex(@"\A(?!')[^\\/?*\[\]:\x00-\x1F]{1,31}(?<!')\z")]
    private static partial Regex SheetName();
}
