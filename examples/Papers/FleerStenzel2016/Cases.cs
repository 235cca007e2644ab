using BessModeling.Simulation;

namespace Papers.FleerStenzel2016;

/// <summary>A strategy, and what the paper prints for a year of it: MWh, cycles, and the percent of each flow that was traded.</summary>
internal sealed record Case(string Name, FcrStrategy Strategy, double Charged, double Discharged, double Cycles, double Bought, double Sold)
{
    /// <summary>Table 6. The paper sets no power limit. Its 2 MW case balances only with twice the self-consumption.</summary>
    public Battery Battery => new()
    {
        PowerMw = 4,
        EnergyMwh = 2,
        ChargeEfficiency = 0.95,
        DischargeEfficiency = 0.95,
        AuxiliaryLoadMw = SelfConsumptionMw,
    };

    public double SelfConsumptionMw => 3.85e-6 * 3600 * Strategy.PrequalifiedMw;
}

/// <summary>The simulations of Tables 7 and 8, with the results of Tables 9 to 13.</summary>
internal static class Cases
{
    private static readonly SocBand Half = new(0.5, 0.5);
    private static readonly ScheduleTransactions Trades = new() { Band = new(0.3, 0.7), PowerMw = 0.5 };
    private static readonly FcrStrategy Trading = new() { PrequalifiedMw = 1, Transactions = Trades };
    private static readonly FcrStrategy Reference = Trading with { Overfulfillment = Half, DeadbandUse = Half };

    public static Case[] Options { get; } =
    [
        new("ST", Trading, 549, 380, 232, 35.6, 9.6),
        new("ST+OF", Trading with { Overfulfillment = Half }, 567, 397, 241, 29.7, 9.5),
        new("ST+DU", Trading with { DeadbandUse = Half }, 517, 351, 217, 33.2, 9.1),
        new("ST+OF+DU", Reference, 530, 364, 223, 26.5, 7.4),
    ];

    public static Case[] TradingBands { get; } =
    [
        new("20–80", Band(0.2, 0.8), 514, 348, 216, 20.6, 3.4),
        new("10–90", Band(0.1, 0.9), 507, 342, 212, 18.4, 1.6),
        new("10–80", Band(0.1, 0.8), 509, 344, 213, 18.4, 3.1),
        new("20–90", Band(0.2, 0.9), 512, 346, 214, 20.2, 2.0),
    ];

    public static Case[] FreeBands { get; } =
    [
        new("40/60", Free(new(0.4, 0.6)), 518, 352, 217, 28.5, 10.4),
        new("50/70", Free(new(0.5, 0.7)), 525, 358, 221, 24.4, 13.4),
    ];

    public static Case[] Contracts { get; } =
    [
        new("0.8 MW/15 min", Contract(0.8, 15), 521, 355, 219, 22.0, 4.4),
        new("0.8 MW/1 h", Contract(0.8, 60), 594, 421, 254, 36.0, 17.1),
        new("0.2 MW/1 h", Contract(0.2, 60), 496, 332, 207, 22.7, 4.9),
    ];

    public static Case TwoMegawatts { get; } = new("2 MW", Contract(0.8, 60) with { PrequalifiedMw = 2 }, 1185, 840, 506, 41.0, 24.9);

    public static Case[] All => [.. Options, .. TradingBands, .. FreeBands, .. Contracts, TwoMegawatts];

    private static FcrStrategy Band(double low, double high) => Reference with { Transactions = Trades with { Band = new(low, high) } };

    private static FcrStrategy Free(SocBand band) => Reference with { Overfulfillment = band, DeadbandUse = band };

    private static FcrStrategy Contract(double mw, int minutes) =>
        Reference with { Transactions = Trades with { PowerMw = mw, Duration = TimeSpan.FromMinutes(minutes) } };
}
