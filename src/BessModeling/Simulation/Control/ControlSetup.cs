using BessModeling.Assets;

namespace BessModeling.Simulation.Control;

/// <summary>What a controller knows before a run. It holds no series, so it tells nothing of the future.</summary>
public sealed class ControlSetup
{
    private readonly LossCurve charging;
    private readonly LossCurve discharging;
    private readonly double hours;

    internal ControlSetup(Battery battery, TimeSpan step)
    {
        (charging, discharging, hours) = (LossCurve.Charging(battery), LossCurve.Discharging(battery), step.TotalHours);
        (Step, RatedEnergyMwh, MinSoc, MaxSoc) = (step, battery.EnergyMwh, battery.MinSoc, battery.MaxSoc);
    }

    /// <summary>The length of each step.</summary>
    public TimeSpan Step { get; }

    /// <summary>The battery's rated energy in MWh.</summary>
    public double RatedEnergyMwh { get; }

    /// <summary>The lowest state of charge.</summary>
    public double MinSoc { get; }

    /// <summary>The highest state of charge.</summary>
    public double MaxSoc { get; }

    /// <summary>
    /// The power in MW, positive when discharging, that adds this many MWh to the store in one step, after conversion losses.
    /// It is not held to the ratings.
    /// </summary>
    public double PowerToStore(double changeMwh) =>
        changeMwh > 0 ? -charging.ToGrid(changeMwh / hours) : discharging.ToGrid(-changeMwh / hours);

    /// <summary>The inverse of <see cref="PowerToStore"/>.</summary>
    internal double StoredBy(double batteryMw) => hours * (batteryMw < 0 ? charging.ToStore(-batteryMw) : -discharging.ToStore(batteryMw));
}
