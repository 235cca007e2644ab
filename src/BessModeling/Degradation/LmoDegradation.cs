using BessModeling.Formulation;
using BessModeling.Time;
using BessModeling.Validation;

namespace BessModeling.Degradation;

/// <summary>
/// Lithium manganese oxide cells (Xu et al. 2018): a fast early loss while the surface film forms, then a slow one, driven by time,
/// rainflow cycles, state of charge and temperature. The parameters were read in open implementations, not in the paper.
/// </summary>
public sealed record LmoDegradation : IDegradationModel, IValidatable, IAuditedWear
{
    /// <summary>The cells' temperature in °C; from −20 to 60. A series must cover the run. Default 25.</summary>
    public Profile TemperatureCelsius { get; init; } = 25;

    /// <summary>The wear cost of each MWh discharged, which stands in for this model inside the optimiser; at least 0. Default 0.</summary>
    public double CostPerMwh { get; init; }

    /// <summary>
    /// Cycles shallower than this do no damage; from 0 to 1. Default 0, as published. The fit gives a cycle the root of its depth,
    /// so the millions of tiny cycles in a one-second run can outweigh all else.
    /// </summary>
    public double SmallestDepth { get; init; }

    void IDegradationModel.Formulate(Window window, Storage storage) => Wear.BookThroughput(window, storage, CostPerMwh);

    (double Cost, bool IsExact) IAuditedWear.CostOf(BatteryResult schedule) => Wear.ThroughputCost(schedule, CostPerMwh);

    /// <inheritdoc/>
    public IAgingTracker StartAging(double ratedEnergyMwh)
    {
        Wear.CheckStart(this, ratedEnergyMwh);
        return new Tracker(this);
    }

    void IValidatable.Validate(Faults faults)
    {
        ThermalTracker.Check(faults, TemperatureCelsius, CostPerMwh);
        faults.Share(nameof(SmallestDepth), SmallestDepth);
    }

    private sealed class Tracker(LmoDegradation model) : ThermalTracker(nameof(LmoDegradation), model.TemperatureCelsius, model.CostPerMwh)
    {
        // Sd × Ss × St, with Sd = 1 / (1.40e5 d^−0.501 − 1.23e5).
        private readonly CycleDamage cycles = new(cycle =>
            cycle.Range < model.SmallestDepth
                ? 0
                : SocStress(cycle.Mean) * cycle.Stress / ((1.40e5 * Math.Pow(cycle.Range, -0.501)) - 1.23e5));

        private double age, acceleratedAge, socSeconds;

        protected override double Acceleration(double kelvin) => Math.Exp(0.0693 * (kelvin - ReferenceKelvin) * ReferenceKelvin / kelvin);

        protected override void Add(double seconds, double fromSoc, double toSoc, double acceleration)
        {
            (age, acceleratedAge, socSeconds) = (age + seconds, acceleratedAge + (acceleration * seconds),
                socSeconds + ((fromSoc + toSoc) / 2 * seconds));
            cycles.Add(fromSoc, toSoc, acceleration);
        }

        // The loss is not a sum of parts, so it is shared out in proportion to the two stresses.
        protected override AgingResult Losses()
        {
            if (age == 0) return new();
            double calendar = 4.14e-10 * acceleratedAge * SocStress(socSeconds / age), f = calendar + cycles.Total;
            var loss = 1 - (0.0575 * Math.Exp(-121 * f)) - (0.9425 * Math.Exp(-f));
            return new() { CalendarLoss = loss * calendar / f, CycleLoss = loss * (f - calendar) / f };
        }

        private static double SocStress(double soc) => Math.Exp(1.04 * (soc - 0.5));
    }
}
