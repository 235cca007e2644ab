using BessModeling.Data;
using BessModeling.Simulation;

namespace Papers.Argiolas2022;

/// <summary>One country's hourly prices for 2020.</summary>
internal sealed record Prices(TimeSeries DayAhead, TimeSeries Fcr)
{
    public const string TimeZone = "Europe/Amsterdam";

    public static Synthetic Year { get; } = Synthetic.Year(TimeZone, 2020);

    public static Prices Dutch(Rerun run) => run.Data is { } data ? Read(data, "NL") : new(Year.Spot(1, 32), Year.Capacity(2, 20, 4));

    public static Prices German(Rerun run) => run.Data is { } data ? Read(data, "DE") : new(Year.Spot(3, 30), Year.Capacity(4, 7, 4));

    private static Prices Read(DataFolder data, string country) =>
        new(data.Prices($"{country}-2020-day-ahead"), data.CapacityPrices($"{country}-2020-fcr"));
}

/// <summary>A stand-in for the station of section III: 500 kW of PV and 200 kW of chargers, in MW.</summary>
internal sealed record Station(TimeSeries Pv, TimeSeries Chargers)
{
    public const double PvMw = 0.5, ChargersMw = 0.2;

    /// <summary>The flow at the station's meter; positive is export.</summary>
    public TimeSeries NetMw { get; } = Pv.Combine(Chargers, (pv, load) => pv - load);

    public static Station For(Rerun run, TimeSeries year) => run.Data is { } data ? Measured(data, year) : Made();

    private static Station Measured(DataFolder data, TimeSeries year)
    {
        // The chargers' file has long outages, so the year is drawn from its longest unbroken stretch.
        var weeks = data.Read("signals/ev-fastcharging-switzerland-reconstructed-2022-04_2023-07.csv.gz", "power_kw", GapPolicy.Zero,
            all => all.Days(new(Prices.TimeZone), new(2022, 10, 13), 42));
        return new(
            data.Read("signals/pv-utrecht-2017.csv", "power_kw_per_kwp").ScaledToPeak(PvMw).LaidOver(year),
            SyntheticYear.Draw(weeks, new() { Year = 2020, Seed = 1, TimeZone = Prices.TimeZone })
                .Map(kw => Math.Min(kw / 1e3, ChargersMw)));
    }

    private static Station Made()
    {
        var (random, quarter) = (new Random(5), TimeSpan.FromMinutes(15));
        return new(
            Prices.Year.Sun(6, 4 * quarter, winterShare: 0.25).Times(PvMw),
            Prices.Year.Clock(quarter, local =>
                0.05 * Enumerable.Range(0, 4).Count(_ => random.NextDouble() < 0.35 * Synthetic.Bump(local.Hour, 15, 5))));
    }
}
