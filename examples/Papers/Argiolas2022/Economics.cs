using BessModeling.Analysis;
using BessModeling.Finance;

namespace Papers.Argiolas2022;

/// <summary>Section IV-B: case A has the markets only, and case B serves the station too.</summary>
internal static class Economics
{
    // The paper prints neither its term nor how fast Dutch prices fall to the German ones.
    private const int Years = 10;

    public static void Run(Rerun run, Model dutch, Shaving service, Periods periods, RepresentativeDispatch dutchA, double feesSaved)
    {
        var (german, blocks) = (dutch with { Prices = Prices.German(run) }, service.Blocks());
        Model dutchB = dutch with { Blocks = blocks }, germanB = german with { Blocks = blocks };
        var years = run.Sweep("Table 2", [german, dutchB, germanB], model => model.Solve(run, periods));

        run.Table($"Table 2: one year, on {periods.Name}")
            .Show("Case A: cycles", 233, dutchA.Sum(Experiments.Cycles))
            .Show("Case B: cycles in the markets", 243, years[dutchB].Sum(Experiments.Cycles))
            .Show("Case B: market revenue, k€", 79.1, years[dutchB].Profit / 1e3, 1)
            .Show("Case A: market revenue at German prices, k€", null, years[german].Profit / 1e3, 1);
        run.Draw("fig-9", () => Charts.Dispatch(
            years[dutchB].Periods[^1].Result,
            new() { Markets = [dutch.DayAhead, dutch.Fcr], Start = years[dutchB].Periods[^1].Result.End.AddDays(-2) }) with
        {
            Title = "Fig. 9 and 10: two days of case B",
            Currency = "EUR",
        });
        foreach (var reachedIn in new[] { Years, 2 })
        {
            var a = Evaluate(dutchA.Profit, years[german].Profit, reachedIn, 0);
            var b = Evaluate(years[dutchB].Profit, years[germanB].Profit, reachedIn, feesSaved);
            run.Table($"Table 2: {Years} years, with revenue falling in a straight line to the German level in year {reachedIn}")
                .Show("Case A: NPV, k€", 95, a.Npv / 1e3)
                .Show("Case B: NPV, k€", 108, b.Npv / 1e3)
                .Show("Case A: IRR, %", 11, 100 * a.ProjectIrr)
                .Show("Case B: IRR, %", 12, 100 * b.ProjectIrr)
                .Show("Case A: payback, years", 4, a.PaybackYears, 1)
                .Show("Case B: payback, years", 3.9, b.PaybackYears, 1);
            if (reachedIn == Years) run.Draw("fig-12", () => Charts.CashFlow(b) with { Title = "Fig. 12: case B", Currency = "EUR" });
            run.Finding($"Serving the station raises the NPV (German prices in year {reachedIn}).", b.Npv > a.Npv);
            run.Finding($"Both cases have a positive NPV (German prices in year {reachedIn}).", a.Npv > 0 && b.Npv > 0);
        }
    }

    private static CashFlowStatement Evaluate(double dutch, double german, int reachedIn, double feesSaved) => new BusinessCase
    {
        Years = Years,
        DiscountRate = 0.035,
        PowerMw = Model.Battery.PowerMw,
        EnergyMwh = Model.Battery.EnergyMwh,
        Capex = [new() { PerMwh = 330_000, PerMw = 150_000 }],
        Opex = [new() { PerMwh = 8_000 }],
        Operation = [new() { Revenue = new Dictionary<string, double> { ["Markets"] = dutch, ["Station"] = feesSaved } }],
        RevenueTrends = new Dictionary<string, Trend> { ["Markets"] = Trend.LinearTo(german / dutch, reachedIn - 1) },
    }.Evaluate();
}
