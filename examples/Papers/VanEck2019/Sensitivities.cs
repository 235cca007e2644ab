namespace Papers.VanEck2019;

/// <summary>Sections 6.5 and 6.6, for options A, B and C in Belgium.</summary>
internal static class Sensitivities
{
    public static void Run(Rerun run, Model model, Case[] options)
    {
        var size = Vary("Fig. 6.6", "Size, MW and MWh", run.BySize<double[]>([10, 20], [5, 10, 20], [5, 7.5, 10, 15, 20]),
            (point, mw) => (point with { PowerMw = mw, EnergyMwh = mw }, new()));
        var duration = Vary("Fig. 6.7", "Energy, MWh", run.BySize<double[]>([10, 20], [10, 15, 20], [10, 12.5, 15, 17.5, 20]),
            (point, mwh) => (point with { EnergyMwh = mwh }, new()));
        var efficiency =
            Vary("Fig. 6.8", "Round trip", run.BySize<double[]>([0.75, 0.85], [0.75, 0.85, 0.95], [0.75, 0.8, 0.85, 0.9, 0.95]),
            (point, share) => (point with { RoundTrip = share }, new()));
        var cost = Vary("Fig. 6.9", "Cost, €/kWh", [250, 375, 500, 625, 750], (point, euros) => (point, new() { CostPerKwh = euros }));
        var price = Vary("Fig. 6.10", "FCR price, €/MW/h", [7, 10, 13.78, 17, 20], (point, euros) => (point, new() { FcrPrice = euros }));

        // The findings go by NPV per euro invested, since a project that loses every year has no IRR.
        run.Finding("Size does not change the return.", size.All(returns => returns.Max() - returns.Min() < 1e-4));
        run.Finding("A longer duration lowers the return of options A and C.", duration[0].Falls() && duration[2].Falls());
        run.Finding("A higher efficiency raises the return of every option.", efficiency.All(returns => returns.Rises()));
        run.Finding("A higher cost lowers the return of options A and C.", cost[0].Falls() && cost[2].Falls());
        run.Finding("A higher FCR price raises the return of options A and C.", price[0].Rises() && price[2].Rises());
        PowerShift(run, model, options[2]);

        double[][] Vary(string figure, string name, double[] values, Func<Case, double, (Case Case, Money Money)> apply)
        {
            model.Solve(figure, from point in options from value in values select apply(point, value).Case);
            var grid = run.Grid($"{figure}: the IRR in Belgium, in percent", name, options.Select(point => ($"Option {point.Option}", 1)));
            foreach (var value in values)
                grid.Add(value, options.Select(point => apply(point, value)).Select(one => one.Money.Irr(model[one.Case])));
            run.Draw(figure.Replace("Fig. ", "fig-", StringComparison.Ordinal), () => grid.Lines("IRR, %"));
            return [.. options.Select(point => values.Select(value => Return(apply(point, value))).ToArray())];
        }

        double Return((Case Case, Money Money) one)
        {
            var statement = one.Money.Evaluate(model[one.Case]);
            return statement.Npv / -statement.ProjectFlows[0];
        }
    }

    /// <summary>Option C with less and less of its power in FCR.</summary>
    public static Case[] Shifts(Rerun run, Case point) =>
        [.. run.BySize<int[]>([8, 4], [8, 6, 4, 2], [8, 7, 6, 5, 4, 3, 2, 1]).Select(tenths => point with { FcrShare = tenths / 10.0 })];

    /// <summary>The valid year with the highest NPV, or the first if none is valid. All have the same investment.</summary>
    public static Year Best(Model model, Case[] shifts, Money money) =>
        shifts.Select(point => model[point]).Where(year => year.IsValid).MaxBy(year => money.Evaluate(year).Npv) ?? model[shifts[0]];

    private static void PowerShift(Rerun run, Model model, Case point)
    {
        var (shifts, cheap) = (Shifts(run, point), new Money { FcrPrice = 8 });
        model.Solve("power shift", shifts);
        var grid = run.Grid("Fig. 6.11: the power shift of option C in Belgium, at an FCR price of 8 €/MW/h", "FCR, MW",
            ("IRR, %", 1), ("Remaining, %", 1), ("Imbalance, €/MW/day", 0));
        foreach (var year in shifts.Select(shift => model[shift]))
            grid.Add(year.Case.FcrMw, cheap.Irr(year), 100 * year.RemainingCapacity,
                year.EnergyRevenue / 365 / (point.PowerMw - year.Case.FcrMw));
        run.Draw("fig-6.11", () => grid.Lines("Percent", 0, 1));

        run.Table("Section 6.6.2: the best valid division of power")
            .Show("FCR at 8 €/MW/h, MW", 5, Best(model, shifts, cheap).Case.FcrMw)
            .Show("FCR at 13.78 €/MW/h, MW", 8, Best(model, shifts, new()).Case.FcrMw);
        run.Finding("At 8 €/MW/h, moving power from FCR to imbalance pays.", Best(model, shifts, cheap).Case != point);
        run.Finding("Moving power to imbalance wears the battery more.", shifts.Select(shift => model[shift].RemainingCapacity).Falls());
    }
}
