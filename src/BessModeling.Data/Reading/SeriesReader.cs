using BessModeling.Data.Reading.Cells;
using BessModeling.Data.Reading.Grid;
using BessModeling.Data.Reading.Layout;
using BessModeling.Data.Reading.Rows;
using BessModeling.Data.Reading.Tables;

namespace BessModeling.Data.Reading;

/// <summary>The way from bytes to a series: tables, their layout, entries in UTC, and a regular grid.</summary>
internal static class SeriesReader
{
    public static SeriesFileResult Read(Stream stream, SeriesFileOptions options, CancellationToken cancellation)
    {
        try
        {
            using var package = new Package(stream, options, cancellation);
            return Read(TableChoice.Pick(package.Tables(), options), options);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw Package.Unreadable(error);
        }
    }

    private static SeriesFileResult Read(TableLayout layout, SeriesFileOptions options)
    {
        var entries = new EntryReader(layout, options);
        try
        {
            return Assemble(entries, layout, options);
        }
        catch (SeriesFileException) when (options.TimeZone is not null && entries.HasFewStrayOffsets())
        {
            // Some publishers write the right clock time with a wrong offset.
            entries.OverridesOffsets = true;
            return Assemble(entries, layout, options);
        }
    }

    private static SeriesFileResult Assemble(EntryReader entries, TableLayout layout, SeriesFileOptions options)
    {
        List<string> notes = [];
        var timeline = new Timeline(entries, notes);
        var perBlock = BlockPrices.AreDivided(layout.Value, timeline, options);
        var (series, gaps) = GapFiller.Fill(ValueGrid.Lay(timeline, perBlock, entries, notes), timeline, options, notes);
        if (options.Encoding is not null
            && layout.Table.Encoding?.Equals(Encodings.Find(options.Encoding)?.WebName, StringComparison.Ordinal) != true)
            notes.Add($"Encoding {Wording.Quote(options.Encoding)} was not needed: the file states its own.");

        return new()
        {
            Series = series,
            Format = layout.Table.Format,
            Sheet = layout.Table.Name,
            Encoding = layout.Table.Encoding,
            Separator = layout.Table.Separator,
            DecimalMark = entries.DecimalMark,
            DayFirst = entries.DayFirst,
            Column = layout.Value.Name,
            TimeColumns = [.. layout.Time.All.Select(column => column.Name)],
            TimeZone = entries.ZoneUsed,
            StampsMarkEnd = entries.StampsMarkEnd,
            PricePerBlock = perBlock,
            FilledGaps = gaps,
            Notes = [.. entries.Notes, .. notes],
        };
    }
}
