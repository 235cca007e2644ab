using BessModeling.Assets;
using BessModeling.Formulation;
using BessModeling.Time;

namespace BessModeling.Degradation;

/// <summary>What a battery did over a period, as the steps that age it.</summary>
internal sealed class Duty(TimeSeries storedMwh, double initialMwh, double capacityMwh, Func<int, double> netDischargeMw)
{
    private readonly double hours = storedMwh.Step.TotalHours;

    public int Count => storedMwh.Count;

    public TimeSpan Step => storedMwh.Step;

    public AgingStep this[int t]
    {
        get
        {
            var mwh = netDischargeMw(t) * hours;
            return new()
            {
                Start = storedMwh.TimeAt(t),
                Duration = Step,
                StartSoc = Soc(t == 0 ? initialMwh : storedMwh[t - 1]),
                EndSoc = Soc(storedMwh[t]),
                ChargedMwh = Math.Max(0, -mwh),
                DischargedMwh = Math.Max(0, mwh),
            };
        }
    }

    public static Duty Of(BatteryResult schedule) =>
        new(schedule.StoredMwh, schedule.InitialStoredMwh, schedule.RatedEnergyMwh, t => schedule.DischargeMw[t] - schedule.ChargeMw[t]);

    /// <summary>Finds the grid-side flow by solving the battery's energy balance for it. The inputs must have been checked.</summary>
    public static Duty Of(Battery battery, TimeSeries storedMwh)
    {
        var (charging, discharging) = (LossCurve.Charging(battery), LossCurve.Discharging(battery));
        double hours = storedMwh.Step.TotalHours, keep = Math.Pow(1 - battery.SelfDischargePerDay, hours / 24),
            initial = battery.InitialSoc * battery.EnergyMwh;
        Func<int, double> auxiliary = Aligned(battery.AuxiliaryLoadMw), inflow = Aligned(battery.Reserved?.InflowMw ?? 0);
        var lowest = (battery.MinSoc + 1e-9) * battery.EnergyMwh;
        return new(storedMwh, initial, battery.EnergyMwh, t =>
        {
            var before = t == 0 ? initial : storedMwh[t - 1];
            var drawnMw = (((before * keep) - storedMwh[t]) / hours) + inflow(t) - auxiliary(t);
            // A store that stays at its lower limit left its own loads unserved, and was not charged to serve them.
            return drawnMw >= 0 ? discharging.ToGrid(drawnMw) : storedMwh[t] <= lowest ? 0 : -charging.ToGrid(-drawnMw);
        });

        Func<int, double> Aligned(Profile profile)
        {
            var values = profile.Series?.MeansOver(storedMwh.Start, storedMwh.Step, storedMwh.Count);
            return values is null ? _ => profile.Constant : t => values[t];
        }
    }

    /// <summary>The energy charged and discharged over a multiple of the period.</summary>
    public (double Charged, double Discharged) Throughput(double periods)
    {
        double charged = 0, discharged = 0;
        for (var t = 0; t < Count; t++)
        {
            var mw = netDischargeMw(t);
            (charged, discharged) = (charged + Math.Max(0, -mw), discharged + Math.Max(0, mw));
        }
        return (charged * hours * periods, discharged * hours * periods);
    }

    private double Soc(double mwh) => capacityMwh > 0 ? Math.Clamp(mwh / capacityMwh, 0, 1) : 0;
}
