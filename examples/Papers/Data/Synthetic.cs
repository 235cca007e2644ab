namespace Papers.Data;

/// <summary>Seeded series of a plausible shape, over whole local days. They say nothing about any real market or plant.</summary>
internal sealed class Synthetic(string timeZone, DateOnly first, int days)
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    public static Synthetic Year(string timeZone, int year) => new(timeZone, new(year, 1, 1), DateTime.IsLeapYear(year) ? 366 : 365);

    /// <summary>
    /// A process with a mean of 0 and a standard deviation of 1, which forgets its past in about <paramref name="memory"/>.
    /// </summary>
    public TimeSeries Noise(int seed, TimeSpan step, TimeSpan memory)
    {
        var (random, kept, level) = (new Random(seed), Math.Exp(-(step / memory)), 0.0);
        var fresh = Math.Sqrt(1 - (kept * kept));

        // Three uniform draws make a bell with a standard deviation of 1.
        return Clock(TimeSpan.FromMinutes(30), _ => 0).Resample(step).Map(_ =>
            level = (kept * level) + (fresh * 2 * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5)));
    }

    /// <summary>Hourly energy prices with a morning and an evening peak.</summary>
    public TimeSeries Spot(int seed, double mean) =>
        Clock(Hour, local => 0.85 + (0.3 * Bump(local.Hour, 8, 2)) + (0.45 * Bump(local.Hour, 19, 2)))
            .Combine(Noise(seed, Hour, 10 * Hour), (shape, weather) => mean * shape * Math.Exp(0.2 * weather));

    /// <summary>Capacity prices that hold through each block.</summary>
    public TimeSeries Capacity(int seed, double mean, int blockHours)
    {
        var (random, price) = (new Random(seed), 0.0);
        return Clock(Hour, local => price = local.Hour % blockHours == 0 ? mean * (0.4 + (1.2 * random.NextDouble())) : price);
    }

    /// <summary>The grid frequency in Hz, with a standard deviation of 20 mHz.</summary>
    public TimeSeries Frequency(int seed, TimeSpan step) => Noise(seed, step, TimeSpan.FromMinutes(5)).Map(level => 50 + (0.02 * level));

    /// <summary>The output of 1 MW of PV, under dull days and passing clouds. The seasons are those of the north.</summary>
    public TimeSeries Sun(int seed, TimeSpan step, double winterShare) =>
        Clock(step, local => Math.Max(0, Math.Sin(Math.PI * (local.TimeOfDay.TotalHours - 6) / 12))
                * double.Lerp(1, winterShare, (1 + Math.Cos(2 * Math.PI * (local.DayOfYear + 10) / 365)) / 2))
            .Combine(Noise(seed, step, 24 * Hour), (clear, haze) => clear * Math.Clamp(0.85 + (0.15 * haze), 0.2, 1))
            .Combine(Noise(seed + 1, step, Hour / 3), (sun, cloud) => sun * Math.Clamp(1.3 + (0.4 * cloud), 0.3, 1));

    /// <summary>The hourly output of 1 MW of wind.</summary>
    public TimeSeries Wind(int seed) => Noise(seed, Hour, 36 * Hour).Map(level => 1 / (1 + Math.Exp(1 - (1.5 * level))));

    public TimeSeries Clock(TimeSpan step, Func<DateTime, double> valueAt) =>
        new MarketCalendar(timeZone).CreateSeries(first, first.AddDays(days - 1), step, valueAt);

    public static double Bump(double hour, double peak, double width) => Math.Exp(-Math.Pow((hour - peak) / width, 2) / 2);
}
