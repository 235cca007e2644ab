using BessModeling.Formulation;
using BessModeling.Reporting.Figures;
using BessModeling.Simulation;
using BessModeling.Simulation.Control;
using static BessModeling.Reporting.Drawing.Numbers;

namespace BessModeling.Reporting.Page;

/// <summary>Rule-based runs on the page.</summary>
internal static class RunSections
{
    public static Section Of(FrequencyRunResult run, string currency)
    {
        var (length, missedMwh) = (Span(run.End - run.Start), run.Unavailable.UpMwh + run.Unavailable.DownMwh);
        List<Figure> details =
        [
            .. Throughput(run.ChargedMwh, run.DischargedMwh, run.Aging),
            new("Lowest state of charge", Percent(run.LowestSoc)), new("Highest state of charge", Percent(run.HighestSoc)),
            new("Time in a critical state", Span(run.CriticalTime)),
        ];
        List<Listing> assumptions = [new("Frequency run", [new("Period (UTC)", $"{new Timeline(new("UTC"), run.Start, run.End)}")])];
        List<string> caveats = [];
        if (!run.Delivered) caveats.Add($"The frequency run failed to deliver {Rounded(missedMwh)} MWh. No penalty for that is counted.");
        if (run is FcrSimulationResult fcr)
        {
            details.AddRange(new("Bought", Rounded(fcr.BoughtMwh), "MWh"), new("Sold", Rounded(fcr.SoldMwh), "MWh"));
            if (fcr.CapacityRevenue is { } revenue) details.Add(new("Capacity revenue", Amount(revenue), currency));
            if (fcr.TransactionCost is { } cost) details.Add(new("Cost of transactions", Amount(cost), currency));
            assumptions.Add(Assumptions.Of(fcr.Strategy, "FCR strategy"));
        }
        if (run is ReplayResult replay)
        {
            details.Add(new("Largest drift from the plan", Rounded(replay.LargestDriftMwh), "MWh"));
            caveats.AddRange(
                replay.MarketsAsPlanned.Select(market => $"'{market}' did not follow the frequency, but kept its planned calls."));
        }
        Chart[] trace = run.StoredMwh is null ? [] : [Charts.Dispatch(run)];
        return new("Frequency run")
        {
            Headlines =
            [
                new("Cycles under frequency", Fixed(run.EquivalentFullCycles, 1), $"in {length}"),
                new("Failures to deliver", Fixed(run.FailureCount, 0), $"lasting {Span(run.UnavailableTime)}"),
                new("Mean state of charge", Percent(run.MeanSoc)),
            ],
            Details = details,
            Charts = [.. trace, Charts.SocDistribution(run), Charts.ERateDistribution(run)],
            Caveats = caveats,
            Assumptions = assumptions,
        };
    }

    public static Section Of(ControlResult run)
    {
        var time = new Timeline(new(run.TimeZone), run.StoredMwh.Start, run.StoredMwh.End);
        var missedMwh = run.UndeliveredMwh + run.UnabsorbedMwh;
        List<string> caveats = ["A control rule sees no future, so an optimised schedule could do better."];
        if (missedMwh > 0) caveats.Add($"The battery fell short of the rule's requests by {Rounded(missedMwh)} MWh.");
        if (run.UnservedDrawMwh > 0) caveats.Add($"{Rounded(run.UnservedDrawMwh)} MWh of auxiliary load and reserved draw were cut off.");
        if (run.SpilledInflowMwh > 0) caveats.Add($"{Rounded(run.SpilledInflowMwh)} MWh of reserved inflow were turned away.");
        return new("Control rule")
        {
            Headlines =
            [
                new("Cycles under the rule", Fixed(run.EquivalentFullCycles, 1), $"in {Span(time.End - time.Start)}"),
                new("Shortfall", Rounded(missedMwh), $"MWh, lasting {Span(run.ShortfallTime)}"),
                new("Curtailed", Rounded(run.CurtailedMwh), "MWh"),
            ],
            Details = [.. Throughput(run.ChargedMwh, run.DischargedMwh, run.Aging)],
            Charts = [Charts.Dispatch(run), Charts.SocDistribution(run), Charts.ERateDistribution(run)],
            Caveats = caveats,
            Assumptions =
            [
                new("Control run",
                [
                    new("Period", $"{time}"), new("Time zone", run.TimeZone), new("Step", Span(run.StoredMwh.Step)),
                    new("Size", $"{Exact(run.RatedPowerMw)} MW, {Exact(run.RatedEnergyMwh)} MWh"),
                ]),
            ],
        };
    }

    private static IEnumerable<Figure> Throughput(double chargedMwh, double dischargedMwh, AgingResult? aging)
    {
        yield return new("Charged", Rounded(chargedMwh), "MWh");
        yield return new("Discharged", Rounded(dischargedMwh), "MWh");
        if (aging is not null) yield return new("Capacity lost", Rounded(100 * aging.CapacityLoss), "%");
    }
}
