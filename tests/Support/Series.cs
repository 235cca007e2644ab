using BessModeling.Time;

namespace BessModeling.Testing;

/// <summary>Short series that start on Monday, 1 January 2024, at 00:00 UTC.</summary>
internal static class Series
{
    public static readonly DateTimeOffset Start = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static TimeSeries Hourly(params double[] values) => Every(TimeSpan.FromHours(1), values);

    public static TimeSeries Quarterly(params double[] values) => Every(TimeSpan.FromMinutes(15), values);

    public static TimeSeries Every(TimeSpan step, IEnumerable<double> values) => new(Start, step, values);
}
