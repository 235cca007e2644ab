using BessModeling.Assets;
using BessModeling.Degradation;
using BessModeling.Dispatch;
using BessModeling.Formulation;
using BessModeling.Time;
using BessModeling.Validation;

namespace BessModeling.Simulation.Control;

/// <summary>Runs a battery under a control rule, step by step and without a solver.</summary>
public static class ControlSimulation
{
    /// <summary>
    /// Runs up to 40 million steps. The battery starts at its initial state of charge, and ends wherever the rule leaves it.
    /// </summary>
    /// <exception cref="ModelValidationException">An input is wrong, or the battery has an option that needs the optimiser.</exception>
    /// <exception cref="InvalidOperationException">The controller made a request without meaning, such as NaN.</exception>
    public static ControlResult Run(Battery battery, IController controller, ControlSite site) =>
        Record(ControlProblem.Check(battery, controller, site), null, CancellationToken.None);

    /// <summary>As <see cref="Run"/>, off the calling thread. Progress is the share of steps taken, from 0 to 1.</summary>
    public static Task<ControlResult> RunAsync(
        Battery battery, IController controller, ControlSite site,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Dispatcher.InBackground(
            () => Record(ControlProblem.Check(battery, controller, site), progress, cancellationToken), cancellationToken);

    private static ControlResult Record(ControlProblem problem, IProgress<double>? progress, CancellationToken cancellation)
    {
        var (battery, site, grid) = (problem.Battery, problem.Site, problem.Grid);
        var loop = new ControlLoop(problem, cancellation);
        // Most rules leave several series at zero, and those share one array.
        double[]? charge = null, discharge = null, stored = null, meter = null, curtailed = null, shortfall = null;
        double[]? reserve = null, activation = null, missed = null, unheld = null;
        TimeSeries? zeros = null;
        for (var step = 0; step < grid.Count; step++)
        {
            if (step % 65_536 == 0) progress?.Report((double)step / grid.Count);
            loop.Take(step);
            Put(ref charge, step, Math.Max(0, -loop.BatteryMw));
            Put(ref discharge, step, Math.Max(0, loop.BatteryMw));
            Put(ref stored, step, loop.Store.StoredMwh);
            Put(ref meter, step, loop.MeterMw);
            Put(ref curtailed, step, loop.CurtailedMw);
            Put(ref shortfall, step, loop.ShortfallMw);
            if (loop.Request.BidMw == 0) continue;
            Put(ref reserve, step, loop.Request.BidMw - loop.UnheldBidMw);
            Put(ref unheld, step, loop.UnheldBidMw);
            Put(ref activation, step, loop.Request.ActivatedMw - loop.MissedActivationMw);
            Put(ref missed, step, loop.MissedActivationMw);
        }

        var run = new ControlResult
        {
            TimeZone = site.TimeZone,
            RatedPowerMw = battery.PowerMw,
            RatedChargePowerMw = battery.RatedChargeMw,
            RatedEnergyMwh = battery.EnergyMwh,
            InitialStoredMwh = battery.InitialSoc * battery.EnergyMwh,
            ChargeMw = Series(charge),
            DischargeMw = Series(discharge),
            StoredMwh = Series(stored),
            MeterMw = Series(meter),
            CurtailedMw = Series(curtailed),
            ShortfallMw = Series(shortfall),
            BidMw = Series(reserve),
            UnheldBidMw = Series(unheld),
            ActivatedMw = Series(activation),
            MissedActivationMw = Series(missed),
            GenerationMw = Input(site.GenerationMw),
            LoadMw = Input(site.LoadMw),
            PlanMw = site.PlanMw is { } plan ? Input(plan) : null,
            UnservedDrawMwh = loop.Store.UnservedDrawMwh,
            SpilledInflowMwh = loop.Store.SpilledInflowMwh,
        };
        if (battery.Degradation is { } model) run = run with { Aging = Age(model, run, cancellation) };
        progress?.Report(1);
        return run;

        void Put(ref double[]? values, int step, double value)
        {
            if (value != 0) (values ??= new double[grid.Count])[step] = value;
        }

        TimeSeries Series(double[]? values) => values is null ? zeros ??= grid.Wrap(new double[grid.Count]) : grid.Wrap(values);

        TimeSeries Input(Profile profile) => profile.Series is { } series && series.Step == grid.Step
            ? series.Slice(grid.Start, grid.End)
            : Series(profile == default ? null : profile.MeansOver(grid.Start, grid.Step, grid.Count));
    }

    private static AgingResult Age(IDegradationModel model, ControlResult run, CancellationToken cancellation)
    {
        var duty = new Duty(run.StoredMwh, run.InitialStoredMwh, run.RatedEnergyMwh, t => run.DischargeMw[t] - run.ChargeMw[t]);
        return Aging.Of(model, run.RatedEnergyMwh, duty, cancellation);
    }
}
