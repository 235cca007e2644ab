using BessModeling.Formulation;
using BessModeling.Time;
using BessModeling.Validation;

namespace BessModeling.Degradation;

/// <summary>
/// Lithium iron phosphate cells (Naumann et al. 2018 and 2020). Calendar loss grows with the root of time, faster when hot or full,
/// and cycle loss with the root of full cycles, by depth and rate. The parameters were read in open implementations, not in the papers.
/// </summary>
public sealed record LfpDegradation : IDegradationModel, IValidatable, IAuditedWear
{
    /// <summary>
    /// The cells' temperature in °C; from −20 to 60. It acts on the calendar loss only. A series must cover the run. Default 25.
    /// </summary>
    public Profile TemperatureCelsius { get; init; } = 25;

    /// <summary>The wear cost of each MWh discharged, which stands in for this model inside the optimiser; at least 0. Default 0.</summary>
    public double CostPerMwh { get; init; }

    void IDegradationModel.Formulate(Window window, Storage storage) => Wear.BookThroughput(window, storage, CostPerMwh);

    (double Cost, bool IsExact) IAuditedWear.CostOf(BatteryResult schedule) => Wear.ThroughputCost(schedule, CostPerMwh);

    /// <inheritdoc/>
    public IAgingTracker StartAging(double ratedEnergyMwh)
    {
        Wear.CheckStart(this, ratedEnergyMwh);
        return new Tracker(this);
    }

    void IValidatable.Validate(Faults faults) => ThermalTracker.Check(faults, TemperatureCelsius, CostPerMwh);

    // Under changing stress a loss k √x goes on from the loss so far, so its square is the sum of k² dx.
    private sealed class Tracker(LfpDegradation model) : ThermalTracker(nameof(LfpDegradation), model.TemperatureCelsius, model.CostPerMwh)
    {
        // Four Gauss-Legendre points integrate the sixth-degree k² exactly along a ramp, so the step's length does not matter.
        private const double Inner = 0.16999052179242813, Outer = 0.4305681557970263, InnerWeight = 0.32607257743127307;

        // k = (0.0630 C + 0.0971)(4.0253 (d − 0.6)³ + 1.0923) %, and a cycle of depth d is d full cycles.
        private readonly CycleDamage cycleSquared = new(cycle =>
            Square(((0.0630 * cycle.Stress) + 0.0971) * ((4.0253 * Cube(cycle.Range - 0.6)) + 1.0923) / 100) * cycle.Range);

        private double calendarSquared;

        protected override double Acceleration(double kelvin) => Math.Exp(-17126 / 8.3144598 * ((1 / kelvin) - (1 / ReferenceKelvin)));

        protected override void Add(double seconds, double fromSoc, double toSoc, double acceleration)
        {
            double middle = (fromSoc + toSoc) / 2, move = toSoc - fromSoc;
            var meanSquare = (InnerWeight * (SocSquared(middle - (Inner * move)) + SocSquared(middle + (Inner * move))))
                + ((0.5 - InnerWeight) * (SocSquared(middle - (Outer * move)) + SocSquared(middle + (Outer * move))));
            calendarSquared += Square(1.2571e-5 * acceleration) * meanSquare * seconds;
            cycleSquared.Add(fromSoc, toSoc, stress: Math.Abs(move) * 3600 / seconds);
        }

        protected override AgingResult Losses() =>
            new() { CalendarLoss = Math.Sqrt(calendarSquared), CycleLoss = Math.Sqrt(cycleSquared.Total) };

        private static double SocSquared(double soc) => Square((2.8575 * Cube(soc - 0.5)) + 0.60225);

        private static double Square(double x) => x * x;

        private static double Cube(double x) => x * x * x;
    }
}
