// begin-snippet: quickstart
using BessModeling;
using BessModeling.Assets;
using BessModeling.Finance;
using BessModeling.Markets;
using BessModeling.Time;

internal static class Valuation
{
    public static void Print(string timeZone, TimeSeries dayAheadPrices, TimeSeries? fcrPrices)
    {
        var battery = new Battery { PowerMw = 10, EnergyMwh = 20, ChargeEfficiency = 0.95, DischargeEfficiency = 0.95 };
        var model = BessModel.Create(timeZone).AddBattery(battery).AddMarket(Products.DayAhead(dayAheadPrices));
        if (fcrPrices is not null) model = model.AddMarket(Products.Fcr(fcrPrices));
        var result = model.Build().Solve();

        var statement = new BusinessCase
        {
            Years = 15,
            DiscountRate = 0.07,
            Capex = [new() { Fixed = 6_000_000 }],
            Opex = [new() { ShareOfCapex = 0.02 }],
            Operation = [OperatingYear.From(result).ScaledToYear()],
        }.Evaluate();

        foreach (var market in result.Markets) Console.WriteLine($"{market.Name,-9}{market.Revenue,12:N0}");
        Console.WriteLine($"Cycles   {result.EquivalentFullCycles,12:N0}");
        Console.WriteLine($"NPV      {statement.Npv,12:N0}");
        Console.WriteLine($"IRR      {statement.ProjectIrr?.ToString("P1", null) ?? "none",12}");
        foreach (var note in statement.Notes) Console.WriteLine($"Note: {note}");
    }
}
// end-snippet
