using BessModeling.Simulation;

namespace Papers.FleerStenzel2016;

/// <summary>Section 5.2: the four parameter variations, and the distributions of the state of charge and the E-rate.</summary>
internal static class Variations
{
    private const string Reference = "ST+OF+DU";

    public static void Run(Rerun run, TimeSeries frequency)
    {
        var results = run.Sweep("variations", Cases.All, printed => FcrSimulation.Run(printed.Battery, printed.Strategy, frequency))
            .ToDictionary(pair => pair.Key.Name, pair => pair.Value);
        var period = Invariant($"{(frequency.End - frequency.Start).TotalDays:0} days");

        Compare("Table 9: the four strategies", Cases.Options);
        Compare("Table 10: the band for transactions", Cases.TradingBands);
        Compare("Table 11: the band for overfulfillment and deadband use", Cases.FreeBands);
        Compare("Table 12: the size of a transaction", Cases.Contracts);
        Compare("Table 13: the prequalified power", [Cases.TwoMegawatts]);
        Distributions(run, results, period);
        Findings(run, results);
        DrawSoc("10", "the four strategies", [.. Cases.Options.Select(option => option.Name)]);
        DrawSoc("12", "the band for transactions", Reference, "20–80", "10–90");
        DrawSoc("14", "the band for overfulfillment and deadband use", Reference, "40/60", "50/70");
        DrawSoc("16", "the size of a transaction", [Reference, .. Cases.Contracts.Select(contract => contract.Name)]);
        DrawSoc("18", "the prequalified power", "0.8 MW/1 h", "2 MW");
        run.Draw("e-rate", () => Charts.ERateDistribution(results[Reference]) with { Title = $"Section 5.2.5: the E-rate of {Reference}" });

        void DrawSoc(string figure, string subject, params string[] names) => run.Draw($"fig-{figure}", () => Charts.Lines(
            $"Fig. {figure}: {subject}", "State of charge, %", "Time, %",
            from name in names
            let shares = results[name].SocDistribution.Shares
            select (name, shares.Select((_, percent) => percent + 0.5), shares.Select(share => 100 * share))));

        void Compare(string title, Case[] cases)
        {
            var table = run.Table($"{title}, on {period}");
            foreach (var printed in cases)
            {
                var ours = results[printed.Name];
                table.Show($"{printed.Name}: charged, MWh", printed.Charged, ours.PerYear(ours.ChargedMwh))
                    .Show($"{printed.Name}: discharged, MWh", printed.Discharged, ours.PerYear(ours.DischargedMwh))
                    .Show($"{printed.Name}: cycles", printed.Cycles, ours.PerYear(ours.EquivalentFullCycles))
                    .Show($"{printed.Name}: bought, % of charged", printed.Bought, 100 * ours.BoughtMwh / ours.ChargedMwh, 1)
                    .Show($"{printed.Name}: sold, % of discharged", printed.Sold, 100 * ours.SoldMwh / ours.DischargedMwh, 1);
            }
        }
    }

    private static void Distributions(Rerun run, Dictionary<string, FcrSimulationResult> results, string period)
    {
        double[] edges = [0, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1], rates = [0.05, 0.1, 0.2, 0.5];
        var bins = edges.Zip(edges.Skip(1)).ToList();
        var soc = run.Grid($"Fig. 10 to 18: the state of charge, and the percent of time in each range, on {period}", "Case",
            [("Lowest", 0), ("Mean", 1), ("Highest", 0),
                .. bins.Select(bin => (Invariant($"{100 * bin.First:0}–{100 * bin.Second:0}"), 1))]);
        var rate = run.Grid($"Section 5.2.5: the percent of time below each E-rate, and failures, on {period}", "Case",
            [.. rates.Select(level => (Invariant($"{level} E"), 1)), ("Minutes not delivered", 0)]);
        foreach (var name in Cases.All.Select(printed => printed.Name))
        {
            var ours = results[name];
            var shares = bins.Select(double? (bin) =>
                100 * (ours.SocDistribution.ShareBelow(bin.Second) - ours.SocDistribution.ShareBelow(bin.First)));
            soc.Add(name, [100 * ours.LowestSoc, 100 * ours.MeanSoc, 100 * ours.HighestSoc, .. shares]);
            rate.Add(name, [.. rates.Select(level => 100 * ours.ERateDistribution.ShareBelow(level)), ours.UnavailableTime.TotalMinutes]);
        }
    }

    private static void Findings(Rerun run, Dictionary<string, FcrSimulationResult> results)
    {
        run.Finding("Overfulfillment and deadband use each cut purchases, and both together cut them most.",
            Bought("ST", "ST+OF", Reference).Falls() && Bought("ST", "ST+DU", Reference).Falls());
        run.Finding("Overfulfillment adds cycles, and deadband use saves some.", Cycles("ST+DU", "ST", "ST+OF").Rises());
        run.Finding("A wider band for transactions cuts purchases.", Bought(Reference, "20–80", "10–90").Falls());
        run.Finding("Limits of 50/70 buy less and sell more than 50/50.",
            Bought(Reference, "50/70").Falls() && results["50/70"].SoldMwh > results[Reference].SoldMwh);
        run.Finding("Smaller transactions cut purchases and cycles.",
            Bought("0.8 MW/1 h", Reference, "0.2 MW/1 h").Falls() && Cycles("0.8 MW/1 h", Reference, "0.2 MW/1 h").Falls());
        run.Finding("Twice the prequalified power more than doubles purchases.",
            results["2 MW"].BoughtMwh > 2 * results["0.8 MW/1 h"].BoughtMwh);
        run.Finding("At 1 MW, the E-rate is below 0.1 for more than 80 % of the time.",
            results.Where(pair => pair.Key != "2 MW").All(pair => pair.Value.ERateDistribution.ShareBelow(0.1) > 0.8));
        run.Finding("The battery delivers at all times, in every case.", results.Values.All(result => result.Delivered));

        IEnumerable<double> Bought(params string[] names) => names.Select(name => results[name].BoughtMwh);
        IEnumerable<double> Cycles(params string[] names) => names.Select(name => results[name].EquivalentFullCycles);
    }
}
