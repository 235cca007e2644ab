using static System.FormattableString;

namespace BessModeling.Simulation.Control;

/// <summary>Finds out, by running it, whether a battery of some size serves a rule, and from which start.</summary>
internal sealed class ServiceTrial(ControlProblem problem, SizingStart start, CancellationToken cancellation)
{
    private const int MostStarts = 8;

    private string lastFailure = "";

    /// <summary>Why the last size failed, as the end of a sentence.</summary>
    public string Failure { get; private set; } = "";

    /// <summary>The size with a start from which it serves, or null.</summary>
    public RequiredBattery? Try(double powerMw, double energyMwh)
    {
        // A fuller start never runs dry sooner. So begin full, and come down only as far as each run shows to be needed.
        var soc = start == SizingStart.Given ? problem.Battery.InitialSoc : problem.Battery.MaxSoc;
        for (var attempt = 0; attempt < MostStarts; attempt++)
        {
            var size = new RequiredBattery { PowerMw = powerMw, EnergyMwh = energyMwh, InitialSoc = soc };
            var outcome = Run(size);
            // The first run fails from being too full, and the last ones from the corrections. The second shows the cause.
            if (attempt < 2) Failure = lastFailure;
            if (outcome is not var (overflowMwh, lossMwh)) return null;
            if (overflowMwh == 0 && lossMwh == 0) return size;
            if (start == SizingStart.Given || soc == problem.Battery.MinSoc) return null;

            // One correction is exact unless self-discharge erodes it, so later ones reach further, and the last is to empty.
            var lowerMwh = overflowMwh > 0 ? (overflowMwh * (1 + 1e-6)) + (1e-12 * energyMwh) : lossMwh;
            soc -= lowerMwh * (1 << Math.Max(0, attempt - 1)) / energyMwh;
            if (soc < problem.Battery.MinSoc || attempt == MostStarts - 2) soc = problem.Battery.MinSoc;
        }
        return null;
    }

    /// <summary>The energy that found no room and the energy not replenished, or null as soon as the battery fails to deliver.</summary>
    private (double OverflowMwh, double LossMwh)? Run(RequiredBattery size)
    {
        var loop = new ControlLoop(problem with { Battery = size.ApplyTo(problem.Battery) }, cancellation);
        var (store, initialMwh) = (loop.Store, loop.Store.StoredMwh);
        double overflowMwh = 0, movedMwh = 0;
        for (var step = 0; step < problem.Grid.Count; step++)
        {
            var before = store.StoredMwh;
            loop.Take(step);
            movedMwh += Math.Abs(store.StoredMwh - before);
            if (loop.ShortfallMw > 0 || store.UnservedDrawMwh > 0)
            {
                lastFailure = loop.ShortfallMw > 0 ? Invariant($"it is {loop.ShortfallMw:G4} MW short at {At(step)}") : $"it cannot feed its own loads at {At(step)}";
                return null;
            }
            if (loop.ShortfallMw == 0) continue;
            if (overflowMwh == 0) lastFailure = Invariant($"it cannot absorb {-loop.ShortfallMw:G4} MW at {At(step)}");
            overflowMwh += store.Setup.StoredBy(loop.BatteryMw + loop.ShortfallMw) - store.Setup.StoredBy(loop.BatteryMw);
        }
        if (overflowMwh > 0) return (overflowMwh + store.SpilledInflowMwh, 0);
        if (store.SpilledInflowMwh > 0)
        {
            lastFailure = Invariant($"it has no room for {store.SpilledInflowMwh:G4} MWh of reserved inflow");
            return (store.SpilledInflowMwh, 0);
        }

        var lossMwh = initialMwh - store.StoredMwh;
        if (start != SizingStart.Replenished || lossMwh <= 1e-7 * movedMwh) return (0, 0);
        lastFailure = Invariant($"it ends {lossMwh:G4} MWh below its start, which {nameof(SizingStart)}.{nameof(SizingStart.Free)} would allow");
        return (0, lossMwh);
    }

    private string At(int step) => problem.Calendar.Describe(problem.Grid.TimeAt(step));
}
