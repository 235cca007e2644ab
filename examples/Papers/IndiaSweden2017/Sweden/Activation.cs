using System.Globalization;
using BessModeling.Uncertainty;

namespace Papers.IndiaSweden2017.Sweden;

/// <summary>Hourly shares of an FCR-N bid that are called, from −1 to 1; positive is up.</summary>
internal static class Activation
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    // Table 15. Its θ have R's sign, and so are added.
    private static readonly ArmaModel Process =
        new() { Mean = -0.0019, Ar = [0.9704, -0.0268], Ma = [-0.6310, -0.3422], NoiseVariance = 0.1028 };

    public static IReadOnlyList<TimeSeries> Draw(DateTimeOffset start, int hours, int count, int seed) =>
        [.. Process.Paths(new() { Start = start, Step = Hour, Length = hours, Count = count, Seed = seed })
            .Select(path => path.Map(share => Math.Clamp(share, -1, 1)))];

    /// <summary>The file that the settings name, or the one that lies beside the data folder.</summary>
    public static string? FindFile(Settings settings)
    {
        var beside = settings.DataFolder is { } folder ? Path.Combine(folder, "..", "acceptance", "activation-paths.csv") : null;
        return settings.PathsFile ?? (File.Exists(beside) ? beside : null);
    }

    /// <summary>One path on each line, of 24 numbers with commas between them.</summary>
    public static IReadOnlyList<TimeSeries> Read(string file)
    {
        TimeSeries[] paths = [.. File.ReadLines(file).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)).Select(line =>
        {
            double[] shares = [.. line.Item.Split(',')
                .Select(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out var share) ? share : double.NaN)];
            return shares.Length == 24 && shares.All(share => Math.Abs(share) <= 1)
                ? new TimeSeries(DateTimeOffset.UnixEpoch, Hour, shares)
                : throw new InvalidDataException(
                    Invariant($"{file}: line {line.Index + 1} must hold 24 numbers from -1 to 1, with commas between them."));
        })];
        return paths.Length >= 25
            ? paths
            : throw new InvalidDataException(Invariant($"{file} holds {paths.Length} paths, but must hold at least 25."));
    }
}
