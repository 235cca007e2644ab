using BessModeling.Analysis;
using BessModeling.Dispatch;
using BessModeling.Formulation;
using BessModeling.Uncertainty;

namespace Papers.Mohamed2023;

/// <summary>Mohamed, Rigo-Mariani, Debusschere and Pin (2023), sections 4.2 and 4.3.</summary>
internal static class Experiments
{
    private static readonly StackingRule[] Rules = [StackingRule.DirectOnly, StackingRule.DirectAndOpposite];

    public static void Run(Rerun run)
    {
        var inputs = Inputs.For(run);
        var model = new Model(run, inputs);
        var sample = Days(run.BySize(2, 12, 365));

        Economics.FromPrintedProfit(run);
        var profit = FourModes(run, model, run.TakesWholePeriod ? Days(365) : sample);
        if (run.Settings.CheckedOnly) return;
        Stacking.Run(run, model, sample);
        ActivationShare(run, model, sample);
        Economics.FromOurProfit(run, model, sample, profit);

        IReadOnlyList<WeightedPeriod> Days(int count) =>
            new RepresentativeDays { Count = count, TimeZone = Inputs.TimeZone }.Select(inputs.DayAhead, inputs.Fcr);
    }

    private static double FourModes(Rerun run, Model model, IReadOnlyList<WeightedPeriod> days)
    {
        RepresentativeDispatch direct = Solve(StackingRule.DirectOnly), four = Solve(StackingRule.DirectAndOpposite);
        var table = run.Table($"Table 2: day-ahead and FCR, on {days.Count} days")
            .Comparable("Profit, direct reserve only, €", 1_181_651, direct.Profit, 0, tolerance: 118_165)
            .Comparable("Profit, four modes, €", 1_451_249, four.Profit, 0, tolerance: 145_125)
            .Comparable("Gain, %", 22.8, four.Profit.PercentOver(direct.Profit), 1, tolerance: 5);
        Parts("Direct only", direct, [197_934, 1_212_276, -228_560, 15_931]);
        Parts("Four modes", four, [453_625, 1_277_655, -280_031, 17_563]);

        run.Finding("Four modes earn more than direct reserve alone.", four.Profit > direct.Profit);
        run.Finding("Four modes sell more FCR.", four.Sum(BidMw) > direct.Sum(BidMw));
        run.Finding("The energy of FCR costs money under both rules.", direct.Sum(FcrEnergy) < 0 && four.Sum(FcrEnergy) < 0);
        DrawDay("direct", StackingRule.DirectOnly);
        DrawDay("four-modes", StackingRule.DirectAndOpposite);
        return four.Profit;

        void DrawDay(string name, StackingRule rule) => run.Draw($"fig-8-{name}", () => Charts.Dispatch(
            model.Joint(rule).ForDays(new(2021, 12, 13), new(2021, 12, 13)).Build().Solve(),
            new() { Markets = [model.DayAhead, model.Fcr() with { Activation = null }] }) with
        {
            Title = $"Fig. 8: day 347, {name.Replace('-', ' ')}",
            Currency = "EUR",
        });

        RepresentativeDispatch Solve(StackingRule rule) => RepresentativeDispatch
            .RunAsync(model.Joint(rule).Build(), days, run.Track<SolveProgress>($"Table 2, {rule}", done => (done.Completed, done.Total)),
                default)
            .GetAwaiter().GetResult();

        void Parts(string rule, RepresentativeDispatch year, double[] paper) => table
            .Show($"{rule}: day-ahead, €", paper[0], year.Sum(day => day.Markets["DayAhead"].Revenue))
            .Show($"{rule}: FCR capacity, €", paper[1], year.Sum(day => day.Markets["Fcr"].RevenueOf("capacity")))
            .Show($"{rule}: FCR energy, €", paper[2], year.Sum(FcrEnergy))
            .Show($"{rule}: sum of FCR bids, MW", paper[3], year.Sum(BidMw));

        static double FcrEnergy(DispatchResult day) => day.Markets["Fcr"].RevenueOf("energy");
        static double BidMw(DispatchResult day) => day.Markets["Fcr"].BidMw!.Total() / 4;
    }

    private static void ActivationShare(Rerun run, Model model, IReadOnlyList<WeightedPeriod> days)
    {
        var betas = run.BySize<double[]>([0.05, 0.3], [0.05, 0.1, 0.15, 0.2, 0.3], [0.05, 0.1, 0.15, 0.2, 0.25, 0.3]);
        var years = run.Sweep("Fig. 9", from beta in betas from rule in Rules select (beta, rule),
            point => RepresentativeDispatch.Run(model.Joint(point.rule, point.beta).Build(), days));

        var grid = run.Grid($"Fig. 9: the called share β, in k€ a year, on {days.Count} representative days", "β",
            ("Direct: day-ahead", 0), ("Direct: FCR", 0), ("Direct: total", 0),
            ("Four: day-ahead", 0), ("Four: FCR", 0), ("Four: total", 0));
        foreach (var beta in betas) grid.Add(beta, Rules.SelectMany(rule => Split(years[(beta, rule)])));
        run.Draw("fig-9", () => grid.Lines("k€ a year"));

        double[] changes = [.. Rules.Select(rule => years[(betas[^1], rule)].Profit.PercentOver(years[(betas[0], rule)].Profit))];
        run.Table("Section 4.3: the change in profit from the lowest β to the highest; the paper's text names no range")
            .Show("Direct reserve only, %", -24.2, changes[0], 1)
            .Show("Four modes, %", -2, changes[1], 1);
        run.Finding("With direct reserve only, profit falls as β rises.", betas.Select(beta => years[(beta, Rules[0])].Profit).Falls());
        run.Finding("With four modes, day-ahead earns more as β rises.",
            betas.Select(beta => Split(years[(beta, Rules[1])])[0]!.Value).Rises());
        run.Finding("Four modes lose less to a high β.", changes[1] > changes[0]);

        static double?[] Split(RepresentativeDispatch year) =>
            [year.Sum(day => day.Markets["DayAhead"].Revenue) / 1e3, year.Sum(day => day.Markets["Fcr"].Revenue) / 1e3, year.Profit / 1e3];
    }
}
