using System.Globalization;
using System.IO.Compression;
using BessModeling.Time;
using nietras.SeparatedValues;
using static System.FormattableString;

namespace BessModeling.Data;

/// <summary>Reads a time series from a file.</summary>
public static class SeriesFile
{
    /// <summary>Reads the only column of numbers in a file.</summary>
    public static TimeSeries Read(string path) => Read(path, new SeriesFileOptions());

    /// <summary>Reads one column of a CSV file with ISO 8601 stamps, or of an ENTSO-E download.</summary>
    public static TimeSeries Read(string path, SeriesFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (!File.Exists(path)) throw new SeriesFileException($"{path} does not exist.");
        using var file = File.OpenRead(path);
        using var text = new StreamReader(path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file);
        using var reader = Sep.Reader(o => o with { Unescape = true, DisableColCountCheck = true }).From(text);
        var names = reader.Header.ColNames;
        var entsoe = names[0].StartsWith("MTU (CET", StringComparison.Ordinal);
        var wanted = options.Column ?? (entsoe ? "Day-ahead Price" : "");
        var matches = Enumerable.Range(1, names.Count - 1).Where(i => names[i].StartsWith(wanted, StringComparison.OrdinalIgnoreCase)).ToList();
        if (matches.Count != 1) throw new SeriesFileException($"{path}: set Column to one of {string.Join(", ", names.Skip(1))}.");

        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Brussels");
        List<double> values = [];
        DateTimeOffset start = default, last = default;
        var step = TimeSpan.Zero;
        foreach (var row in reader)
        {
            DateTimeOffset time;
            if (entsoe)
            {
                var clock = DateTime.ParseExact(row[0].ToString()[..16].Replace('/', '.'), "dd.MM.yyyy HH:mm", CultureInfo.InvariantCulture);
                if (zone.IsInvalidTime(clock)) continue;
                time = new(clock, zone.IsAmbiguousTime(clock) ? TimeSpan.FromHours(2) : zone.GetUtcOffset(clock));
                if (time <= last) time = time.AddHours(1);
            }
            else if (!DateTimeOffset.TryParseExact(row[0].Span, "yyyy-MM-ddTHH:mm:ssK", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out time))
            {
                throw new SeriesFileException(Invariant($"{path}, line {row.LineNumberFrom}: the time is not in ISO 8601."));
            }

            if (values.Count == 0) start = time;
            else if (values.Count == 1) step = time - last;
            else if (time - last != step) throw new SeriesFileException(Invariant($"{path}, line {row.LineNumberFrom}: the step changes."));
            last = time;

            if (double.TryParse(row[matches[0]].Span, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)) values.Add(value);
            else if (options.Gaps == GapPolicy.Zero) values.Add(0);
            else if (options.Gaps == GapPolicy.Previous && values.Count > 0) values.Add(values[^1]);
            else throw new SeriesFileException($"{path}: no value at {time.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)} UTC. Set Gaps to fill it.");
        }
        return new(start, step, values);
    }
}
