namespace WebApi;

/// <summary>The reply. Money is in the currency of the prices, and the investment's figures are null without one.</summary>
public sealed record Valuation(
    DateTimeOffset Start,
    DateTimeOffset End,
    double Profit,
    IReadOnlyDictionary<string, double> Revenue,
    double? RevenuePerMwYear,
    double EquivalentFullCycles,
    double? Npv,
    double? Irr,
    double? PaybackYears,
    IReadOnlyList<string> Notes);
