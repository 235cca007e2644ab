using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Tables;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Layout;

/// <summary>Where a table's data start, and what its columns are for.</summary>
internal sealed class TableLayout
{
    public TableLayout(Table table, Sample sample, SeriesFileOptions options)
    {
        var header = new Header(sample);
        Table = table;
        var width = Math.Max(header.Width, sample.Data.Max(row => row.Cells.Length));
        Columns = [.. Enumerable.Range(0, width).Select(i => new TableColumn(i, header.PartsOf(i), sample.Data.Select(row => row[i])))];
        Width = header.Width > 0 ? header.Width : sample.Data.CountBy(row => row.Cells.Length).MaxBy(count => count.Value).Key;
        // The last column may be dates with no header, unless its header now stands over a piece of a number.
        if (Width < width && Columns[Width].Kind == ColumnKind.Date
            && !(Columns[Width - 1].Kind == ColumnKind.Number && Columns[Width - 1].Says(HeaderWords.Time())))
        {
            Width++;
        }

        Time = new(Columns, sample, options.TimeColumn);
        StatedZone = Time.Main?.NamedZone ?? Time.Date?.NamedZone ?? Zones.NamedIn(Time.Number?.Label ?? "") ?? header.StatedZone;
        Tender = Columns.FirstOrDefault(IsTender);

        var others = Columns.Take(table.Separator == ',' ? Width : width).Except(Time.All)
            .Except(Time.Dates.Select(date => date.Column)).ToList();
        if (Time.IsDaily && others.Count(column => column.Kind == ColumnKind.Number && IsHourName(column)) >= 23)
            throw new SeriesFileException("it has a row for each day and a column for each hour. Rearrange it to a row for each step.");
        Value = options.Column is null ? OnlyValues(others)
            : NameMatch.Column("Column", options.Column, others.Count > 0 ? others : throw NoValues());
        Unseen = options.Column is null
            ? [.. others.Where(column => column.Kind == ColumnKind.Empty && column.Parts.Length > 0 && column != Value)] : [];
    }

    public Table Table { get; }

    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>The number of cells that a row should have at most.</summary>
    public int Width { get; }

    public TimeLayout Time { get; }

    public TimeZoneInfo? StatedZone { get; }

    public TableColumn Value { get; }

    /// <summary>The column that numbers repeated tenders or auctions.</summary>
    public TableColumn? Tender { get; }

    /// <summary>Columns that start empty, and would make the choice of <see cref="Value"/> a guess if they had numbers later.</summary>
    public TableColumn[] Unseen { get; }

    public static SeriesFileException SeveralValues(IEnumerable<TableColumn> columns, long? line = null) =>
        new($"several columns have numbers. Set Column to one of {List(columns.Select(column => column.Name))}.", line);

    private static SeriesFileException NoValues() => new("it has times, but no column of values.");

    private TableColumn OnlyValues(List<TableColumn> others)
    {
        var numbers = others.FindAll(column => column.Kind == ColumnKind.Number && column != Tender);
        if (numbers.Exists(column => !IsCounter(column))) numbers.RemoveAll(IsCounter);
        else if (others.Exists(column => column.Kind == ColumnKind.Empty && column.Parts.Length > 0)) numbers.Clear();
        if (numbers.Count > 1) throw SeveralValues(numbers);
        if (numbers is [var only])
        {
            // Where the prices are missing or unreadable, the column beside them is not what was meant.
            var rival = others.Find(column => LacksItsPrices(column)
                && (column.Words.Contains("day ahead", StringComparison.Ordinal) || !only.Says(HeaderWords.Price())));
            return rival is null ? only : throw new SeriesFileException(
                $"{Quote(rival.Name)} does not start with numbers, but {Quote(only.Name)} does. Set Column to the one that is meant.");
        }

        others.RemoveAll(column => column.Kind == ColumnKind.Number || (column.Kind == ColumnKind.Empty && column.Parts.Length == 0));
        return others.Count == 1 ? others[0]
            : others.Count == 0 ? throw NoValues()
            : throw new SeriesFileException(
                $"no column starts with numbers. Set Column to one of {List(others.Select(column => column.Name))}.");
    }

    private static bool LacksItsPrices(TableColumn column) => column.Kind != ColumnKind.Number && column.Says(HeaderWords.Price())
        && column.Cells.TrueForAll(cell => cell[0] == '#' || cell.Any(char.IsAsciiDigit)) && !column.Says(HeaderWords.Category());

    /// <summary>Row numbers and parts of the date are numbers, but not values.</summary>
    private static bool IsCounter(TableColumn column)
    {
        if (!column.IsWhole) return false;
        if (column.Words.Length > 0 && column.Words != "index")
            return new[] { HeaderWords.Counter(), HeaderWords.Year(), HeaderWords.Month(), HeaderWords.Day(),
                HeaderWords.Hour(), HeaderWords.Minute(), HeaderWords.Period() }.Any(column.Says);
        var numbers = column.Cells.Select(cell => NumberText.TryWhole(cell, out var number) ? number : -1).ToList();
        return numbers.Zip(numbers.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) == 1);
    }

    // A sequence that never repeats, or runs past two, may count rows and not auctions.
    private static bool IsTender(TableColumn column) =>
        column.Cells.TrueForAll(cell => cell.Count(char.IsAsciiDigit) <= 1 || (NumberText.TryWhole(cell, out var number) && number < 10))
        && !column.Words.Contains("price", StringComparison.Ordinal)
        && (column.Says(HeaderWords.Tender())
            || (column.Says(HeaderWords.Sequence()) && column.Cells.Distinct().Count() < Math.Clamp(column.Cells.Count, 1, 3)));

    private static bool IsHourName(TableColumn column) => column.Label.Any(char.IsAsciiDigit) && (StampText.IsTime(column.Label)
        || column.Label.Trim("0123456789 _AB".ToCharArray()).ToUpperInvariant() is "" or "H" or "HE" or "HOUR" or "STUNDE");
}
