namespace Papers.Mohamed2023;

/// <summary>Prices for 2021, and the direction in which automatic reserves are called in each quarter-hour (positive is up).</summary>
internal sealed record Inputs(
    TimeSeries DayAhead, TimeSeries Fcr, TimeSeries Direction, TimeSeries Intraday, TimeSeries AfrrUp, TimeSeries AfrrDown)
{
    public const string TimeZone = "Europe/Paris";

    private static readonly TimeSpan Quarter = TimeSpan.FromMinutes(15), HalfHour = 2 * Quarter;

    public static Synthetic Year { get; } = Synthetic.Year(TimeZone, 2021);

    public static Inputs For(Rerun run) => run.Data is { } data ? Measured(data) : Made();

    private static Inputs Measured(DataFolder data)
    {
        var dayAhead = data.Prices("FR-2021-day-ahead");
        var direction = data.Prices("DE-2024-fcr-activation", "up_mw")
            .Combine(data.Prices("DE-2024-fcr-activation", "down_mw"), (up, down) => up >= down ? 1 : -1);

        // German intraday prices as they are would earn on the gap between the two countries, so only their spread is taken.
        var spread = data.Prices("DE-2021-intraday", "id1_eur_per_mwh")
            .Combine(data.Prices("DE-2021-day-ahead"), (intraday, auction) => intraday - auction);
        return new(
            dayAhead,
            data.CapacityPrices("FR-2021-fcr"),
            direction.LaidOver(dayAhead),
            dayAhead.Combine(spread.Resample(HalfHour), (price, more) => price + more),
            data.CapacityPrices("DE-2024-afrr-capacity", "up_price_eur_per_mw_h").LaidOver(dayAhead),
            data.CapacityPrices("DE-2024-afrr-capacity", "down_price_eur_per_mw_h").LaidOver(dayAhead));
    }

    private static Inputs Made()
    {
        var dayAhead = Year.Spot(1, 100);
        return new(
            dayAhead,
            Year.Capacity(2, 17, 4),
            Year.Noise(3, Quarter, Quarter),
            dayAhead.Combine(Year.Noise(4, HalfHour, 2 * HalfHour), (price, noise) => price + (15 * noise)),
            Year.Capacity(5, 13, 1),
            Year.Capacity(6, 11, 1));
    }
}
