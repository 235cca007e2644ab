namespace BessModeling.Data;

/// <summary>The kind of file that <see cref="ResultFile"/> writes.</summary>
public enum ResultFormat
{
    /// <summary>One table, with commas and decimal points, in UTF-8 with a byte-order mark.</summary>
    Csv,

    /// <summary>The same with semicolons and decimal commas, as spreadsheets in much of Europe expect.</summary>
    CsvDecimalComma,

    /// <summary>An Excel workbook with a sheet for each table.</summary>
    Xlsx,
}
