using BessModeling.Degradation;
using BessModeling.Finance;

namespace Papers.VanEck2019;

/// <summary>Table 5.2.</summary>
internal enum Option
{
    /// <summary>FCR, with the state of charge managed at the mean day-ahead price.</summary>
    A,

    /// <summary>Imbalance only.</summary>
    B,

    /// <summary>FCR, with the state of charge managed on the imbalance market.</summary>
    C,
}

/// <summary>Table 3.2. The thesis's results hold only the yearly power fee, and the energy fees are per MWh.</summary>
internal sealed record Country(string Name, double FeePerMwYear, double InjectionFeePerMwh, double ConsumptionFeePerMwh)
{
    public static Country Belgium { get; } = new("BE", 5_007, 0.9644, 2.469);

    public static Country Netherlands { get; } = new("NL", 17_100, 0, 0);
}

/// <summary>The test case of section 6.1: all that changes how the battery runs.</summary>
internal sealed record Case(Country Country, Option Option)
{
    public double PowerMw { get; init; } = 10;

    public double EnergyMwh { get; init; } = 10;

    public double RoundTrip { get; init; } = 0.85;

    /// <summary>The share of the power that is bid as FCR in options A and C. The rest may be traded.</summary>
    public double FcrShare { get; init; } = 0.8;

    /// <summary>c_B of eq. 5.16.</summary>
    public double PenaltyPerKwh { get; init; } = 100;

    /// <summary>The day of the data that is run, from 0.</summary>
    public int Day { get; init; }

    public double FcrMw => Option == Option.B ? 0 : FcrShare * PowerMw;

    public string Name => $"{Country.Name} {Option}";

    public ThroughputDegradation Degradation => new ThroughputDegradation().WithPenalty(1e3 * PenaltyPerKwh, endOfLifeHealth: 0.8);
}

/// <summary>A year of a case, as Tables 6.3 to 6.5 give it.</summary>
internal sealed record Year(Case Case, double FcrRevenue, double EnergyRevenue, double EnergyFees, double Cycles)
{
    /// <summary>Eq. 3.1, after 15 years. The thesis counts cycles by the energy charged.</summary>
    public double RemainingCapacity => 1 - (Case.Degradation.FadeFactor * Case.RoundTrip * Cycles * Money.Years);

    /// <summary>Section 3.3.</summary>
    public bool IsValid => RemainingCapacity >= 0.8;
}

/// <summary>Sections 2.4 and 5.7: all that changes only the cash flows, since the FCR bid is fixed.</summary>
internal sealed record Money
{
    public const int Years = 15;
    public const double FcrPrice2018 = 13.78;

    public double CostPerKwh { get; init; } = 500;

    /// <summary>The first year's price, per MW and hour.</summary>
    public double FcrPrice { get; init; } = FcrPrice2018;

    public Trend FcrTrend { get; init; } = Trend.Constant;

    public CashFlowStatement Evaluate(Year year)
    {
        var battery = 1e3 * CostPerKwh * year.Case.EnergyMwh;
        Dictionary<string, double> revenue = new() { ["Fcr"] = year.FcrRevenue * FcrPrice / FcrPrice2018, ["Energy"] = year.EnergyRevenue };
        return new BusinessCase
        {
            Years = Years,
            DiscountRate = 0.05,
            PowerMw = year.Case.PowerMw,
            Capex =
            [
                new() { Name = "Battery", Fixed = battery },
                new() { Name = "Grid connection", Fixed = 0.05 * battery },
                new() { Name = "Upgrade", Fixed = (1 - year.RemainingCapacity) * battery, Year = 8 },
            ],
            Opex =
            [
                new() { Name = "Operation", Fixed = 0.02 * battery },
                new() { Name = "Fixed grid fees", Fixed = 0.005 * battery, PerMw = year.Case.Country.FeePerMwYear },
                new() { Name = "Variable grid fees", Fixed = year.EnergyFees },
            ],
            Operation = [new() { Revenue = revenue }],
            RevenueTrends = new Dictionary<string, Trend> { ["Fcr"] = FcrTrend },
        }.Evaluate();
    }

    /// <summary>The IRR in percent, or null if the project has none.</summary>
    public double? Irr(Year year) => 100 * Evaluate(year).ProjectIrr;
}
