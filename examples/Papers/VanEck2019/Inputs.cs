using BessModeling.Data;
using BessModeling.Markets;

namespace Papers.VanEck2019;

/// <summary>Whole days of minutes: the grid frequency, the system's surplus, and each quarter-hour's two imbalance prices.</summary>
internal sealed record Inputs(TimeSeries Frequency, TimeSeries SurplusMw, TimeSeries FeedPrice, TimeSeries TakePrice, double DayAheadPrice)
{
    public const string TimeZone = "Europe/Amsterdam";

    public static readonly TimeSpan Minute = TimeSpan.FromMinutes(1), Quarter = 15 * Minute;

    private const string Balance = "prices/NL-2016-balance-delta-partial.csv";

    public int DayCount => (int)(SurplusMw.End - SurplusMw.Start).TotalDays;

    public static Inputs For(Rerun run) => run.Data is { } data ? Measured(data) : Made();

    // Section 5.6.2.
    public static TradingGates Gates(TimeSeries surplusMw) => TradingGates.FromSystemImbalance(surplusMw, Quarter, delay: 3 * Minute);

    private static Inputs Measured(DataFolder data)
    {
        // The operator regulates down when the system has too much.
        var surplus = Regulation("down").Combine(Regulation("up"), (down, up) => down - up);
        var mid = data.Read(Balance, "mid_price_eur_per_mwh").Resample(Quarter);
        double?[] highest = [.. data.ReadSparse(Balance, "highest_up_price_eur_per_mwh").Chunk(15).Select(minutes => minutes.Max())];
        double?[] lowest = [.. data.ReadSparse(Balance, "lowest_down_price_eur_per_mwh").Chunk(15).Select(minutes => minutes.Min())];
        (double Feed, double Take)[] prices = [.. mid.Values.Select((price, i) => Settle(highest[i], lowest[i], price))];
        return new(
            data.Read("signals/frequency-ce-2024-09-03_14.csv.gz", "frequency_hz", GapPolicy.Previous).Resample(Minute).LaidOver(surplus),
            surplus,
            new(mid.Start, Quarter, prices.Select(price => price.Feed)),
            new(mid.Start, Quarter, prices.Select(price => price.Take)),
            data.Prices("NL-2016-day-ahead").Slice(surplus.Start, surplus.End).Values.Average());

        TimeSeries Regulation(string direction) => data.Read(Balance, $"igcc_{direction}_mw")
            .Combine(data.Read(Balance, $"afrr_{direction}_mw"), (sum, mw) => sum + mw)
            .Combine(data.Read(Balance, $"reserve_{direction}_mw"), (sum, mw) => sum + mw);
    }

    // Regulation in one direction sets one price. With both, every imbalance gets the price that is worse for it.
    private static (double Feed, double Take) Settle(double? highestUp, double? lowestDown, double mid) => (highestUp, lowestDown) switch
    {
        ({ } up, { } down) => (Math.Min(down, mid), Math.Max(up, mid)),
        _ => (highestUp ?? lowestDown ?? mid, highestUp ?? lowestDown ?? mid),
    };

    private static Inputs Made()
    {
        var month = new Synthetic(TimeZone, new(2018, 4, 2), 28);
        var surplus = month.Noise(1, Minute, 2 * Quarter).Times(100);
        var price = surplus.Resample(Quarter).Map(mw => 50 * Math.Exp(-mw / 150));
        return new(month.Frequency(2, Minute), surplus, price, price, 50);
    }
}
