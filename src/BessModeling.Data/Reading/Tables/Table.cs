namespace BessModeling.Data.Reading.Tables;

/// <summary>Rows of cells that can be read again from the top, so that no file has to be held in memory.</summary>
/// <param name="Format">The kind of file, as a result names it.</param>
/// <param name="Open">Starts a pass. Only one pass over a file is open at a time.</param>
internal sealed record Table(string Format, Func<RowCursor> Open)
{
    public string? Name { get; init; }

    public string? Encoding { get; init; }

    public char? Separator { get; init; }
}

/// <summary>A sheet or a file in an archive, which is opened only if it is wanted.</summary>
internal sealed record TablePart(string? Name, Func<Table> Load);
