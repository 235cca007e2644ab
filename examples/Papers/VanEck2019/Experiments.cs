namespace Papers.VanEck2019;

/// <summary>Van Eck (2019), sections 6.1 to 6.4.</summary>
internal static class Experiments
{
    public static void Run(Rerun run)
    {
        Printed.Check(run);
        if (run.Settings.CheckedOnly) return;

        var inputs = Inputs.For(run);
        var model = new Model(run, inputs);
        var days = Spread([.. Enumerable.Range(0, inputs.DayCount)], run.BySize(3, 7, inputs.DayCount));
        var cases = RepresentativeDays(run, model, days);
        TestCase(run, model, cases);
        foreach (var (point, figure) in cases.Zip(["6.1", "6.3", "6.5"]))
            run.Draw($"fig-{figure}", () =>
                Charts.Dispatch(model.Dispatch(point)) with { Title = $"Fig. {figure}: option {point.Option}" });
        Penalty(run, model, Spread(days, run.BySize(1, 2, 10)));
        Sensitivities.Run(run, model, [.. cases.Where(point => point.Country == Country.Belgium)]);
        Scenarios.Run(run, model, cases);
        run.Note(Invariant($"Each run is {model.Span.TotalHours} hours, scaled to 365 days. The countries differ only in their fees."));

        static int[] Spread(int[] days, int count) =>
            [.. Enumerable.Range(0, count).Select(i => days[((2 * i) + 1) * days.Length / (2 * count)])];
    }

    /// <returns>Each country and option, on the day whose energy revenue is closest to the mean.</returns>
    private static Case[] RepresentativeDays(Rerun run, Model model, int[] days)
    {
        Case[] cases = [.. Printed.Tables.Select(printed => printed.Year.Case)];
        model.Solve("representative days", from point in cases from day in days select point with { Day = day });

        var table = run.Table($"Fig. 6.2 and 6.4: imbalance revenue in € per MW traded and day, over {days.Length} days");
        Show(new(Country.Belgium, Option.B), 183.11, 108.81);
        Show(new(Country.Netherlands, Option.B), 159.96, 121.81);
        Show(new(Country.Belgium, Option.C), 223.79, 146.51);
        Show(new(Country.Netherlands, Option.C), 292.22, 212.85);
        return [.. cases.Select(point => point with { Day = days.MinBy(day => Math.Round(Math.Abs(Daily(point, day) - Mean(point)), 3)) })];

        double Daily(Case point, int day) => model[point with { Day = day }].EnergyRevenue / 365 / (point.PowerMw - point.FcrMw);
        double Mean(Case point) => days.Average(day => Daily(point, day));

        void Show(Case point, double mean, double deviation) => table
            .Show($"{point.Name}: mean", mean, Mean(point))
            .Show($"{point.Name}: standard deviation", deviation,
                Math.Sqrt(days.Average(day => Math.Pow(Daily(point, day) - Mean(point), 2))));
    }

    private static void TestCase(Rerun run, Model model, Case[] cases)
    {
        var table = run.Table("Tables 6.3 to 6.5: the test case, on its representative day");
        foreach (var (point, printed) in cases.Zip(Printed.Tables))
        {
            table.Show($"{point.Name}: energy revenue, k€", printed.Year.EnergyRevenue / 1e3, model[point].EnergyRevenue / 1e3)
                .Show($"{point.Name}: cycles", printed.Year.Cycles, model[point].Cycles);
        }
    }

    // Section 5.3.2. The other experiments keep the thesis's choice of 100 €/kWh.
    private static void Penalty(Rerun run, Model model, int[] days)
    {
        int[] penalties =
            run.BySize([0, 100, 700], [0, 50, 100, 150, 200, 300, 500, 700], Enumerable.Range(0, 15).Select(i => 50 * i).ToArray());
        Case[] cases = [new(Country.Belgium, Option.B), new(Country.Belgium, Option.C)];
        model.Solve("c_B",
            from point in cases from penalty in penalties from day in days select point with { PenaltyPerKwh = penalty, Day = day });

        var grid = run.Grid($"Sections 6.3 and 6.4: the degradation penalty in Belgium, as the mean of {days.Length} days", "c_B, €/kWh",
            ("B: NPV, k€", 0), ("B: remaining, %", 1), ("C: NPV, k€", 0), ("C: remaining, %", 1));
        foreach (var penalty in penalties)
            grid.Add(penalty, cases.SelectMany(point => new double?[] { Npv(point, penalty), Remaining(point, penalty) }));
        run.Draw("penalty", () => grid.Lines("NPV, k€", 0, 2));
        var table = run.Table("Sections 6.3 and 6.4: the penalty with the highest NPV");
        foreach (var point in cases)
            table.Show($"Option {point.Option}, €/kWh", 100, penalties.MaxBy(penalty => Math.Round(Npv(point, penalty), 1)));
        run.Finding("A higher penalty leaves more capacity.",
            cases.All(point => penalties.Select(penalty => Remaining(point, penalty)).Rises()));

        double Npv(Case point, int penalty) => Years(point, penalty).Average(year => new Money().Evaluate(year).Npv) / 1e3;
        double Remaining(Case point, int penalty) => 100 * Years(point, penalty).Average(year => year.RemainingCapacity);
        IEnumerable<Year> Years(Case point, int penalty) => days.Select(day => model[point with { PenaltyPerKwh = penalty, Day = day }]);
    }
}
