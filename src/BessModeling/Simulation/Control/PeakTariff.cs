using BessModeling.Time;
using BessModeling.Validation;

namespace BessModeling.Simulation.Control;

/// <summary>A contract for a smaller grid connection in one direction, with a penalty that rises for long spells above it.</summary>
public sealed record PeakTariff
{
    /// <summary>The contracted export in MW; at least 0. Set this or <see cref="ImportLimitMw"/>. Default null.</summary>
    public double? ExportLimitMw { get; init; }

    /// <summary>The contracted import in MW; at least 0. Default null.</summary>
    public double? ImportLimitMw { get; init; }

    /// <summary>The connection in MW that the site would have otherwise; at least 0. Default null: its peak without a battery.</summary>
    public double? UnshavedMw { get; init; }

    /// <summary>The fee for one contracted MW for a year; at least 0. Default 0.</summary>
    public double AnnualFeePerMw { get; init; }

    /// <summary>The penalty for each MWh above the contract; at least 0. Default 0.</summary>
    public double PenaltyPerMwh { get; init; }

    /// <summary>The penalty for every MWh of a long spell instead; at least 0. Default null: <see cref="PenaltyPerMwh"/>.</summary>
    public double? LongPenaltyPerMwh { get; init; }

    /// <summary>An unbroken spell above the contract is long if it lasts at least this; above 0. Default 3 hours.</summary>
    public TimeSpan LongSpell { get; init; } = TimeSpan.FromHours(3);

    /// <summary>What a MWh at the meter is worth either way, with any energy fee. It prices curtailment and the battery's losses.</summary>
    public required Profile EnergyPrice { get; init; }

    /// <summary>What the battery costs a year, such as its annuity and upkeep; at least 0. Default 0.</summary>
    public double AnnualBatteryCost { get; init; }

    /// <summary>Compares three ways to live with the contract: the run's battery, curtailing, and paying the penalty.</summary>
    /// <exception cref="ModelValidationException">An option is wrong, or the price does not cover the run.</exception>
    public PeakComparison Compare(ControlResult run)
    {
        ArgumentNullException.ThrowIfNull(run);
        var grid = Check(run);
        var (generation, load, meter, price) = (grid.Hold(run.GenerationMw), grid.Hold(run.LoadMw), grid.Hold(run.MeterMw), grid.Hold(EnergyPrice));
        var (sign, limit) = ExportLimitMw is { } export ? (1, export) : (-1, ImportLimitMw!.Value);
        var years = new MarketCalendar(run.TimeZone).YearsBetween(grid.Start, grid.End);
        var peak = Math.Max(0, Enumerable.Range(0, grid.Count).Max(t => sign * Unshaved(t)));
        return new()
        {
            UnshavedPeakMw = peak,
            FeeSavings = ((UnshavedMw ?? Math.Max(peak, limit)) - limit) * AnnualFeePerMw * years,
            ExcessMwh = grid.Integrate(t => Excess(Unshaved(t))),
            Penalty = PenaltyOf(grid, t => Excess(Unshaved(t))),
            CurtailmentCost = sign > 0 ? grid.Integrate(t => Excess(Unshaved(t)) * price[t]) : null,
            ExcessWithBatteryMwh = grid.Integrate(t => Excess(meter[t])),
            PenaltyWithBattery = PenaltyOf(grid, t => Excess(meter[t])),
            BatteryEnergyCost = grid.Integrate(t => (Unshaved(t) - meter[t]) * price[t]),
            BatteryCost = AnnualBatteryCost * years,
        };

        double Unshaved(int t) => generation[t] - load[t];

        // A flow that is held at the limit misses it by rounding, which must not lengthen a spell.
        double Excess(double flowMw) => (sign * flowMw) - limit is var excess && excess > 1e-9 * Math.Max(1, limit) ? excess : 0;
    }

    private double PenaltyOf(StepGrid grid, Func<int, double> excessMw)
    {
        double penalty = 0, spellMwh = 0;
        for (int t = 0, start = 0; t <= grid.Count; t++)
        {
            if (t < grid.Count && excessMw(t) is > 0 and var excess)
            {
                spellMwh += excess * grid.Hours;
                continue;
            }
            penalty += spellMwh * (grid.Step.Ticks * (t - start) >= LongSpell.Ticks ? LongPenaltyPerMwh ?? PenaltyPerMwh : PenaltyPerMwh);
            (spellMwh, start) = (0, t + 1);
        }
        return penalty;
    }

    private StepGrid Check(ControlResult run)
    {
        var faults = new Faults(nameof(PeakTariff));
        faults.Require(ExportLimitMw is null != ImportLimitMw is null, nameof(ExportLimitMw), ExportLimitMw, $"set if, and only if, {nameof(ImportLimitMw)} is not");
        faults.NotNegative(nameof(ExportLimitMw), ExportLimitMw ?? 0);
        faults.NotNegative(nameof(ImportLimitMw), ImportLimitMw ?? 0);
        faults.NotNegative(nameof(UnshavedMw), UnshavedMw ?? 0);
        faults.NotNegative(nameof(AnnualFeePerMw), AnnualFeePerMw);
        faults.NotNegative(nameof(PenaltyPerMwh), PenaltyPerMwh);
        faults.NotNegative(nameof(LongPenaltyPerMwh), LongPenaltyPerMwh ?? 0);
        faults.Require(LongSpell > TimeSpan.Zero, nameof(LongSpell), LongSpell, "above 0");
        faults.NotNegative(nameof(AnnualBatteryCost), AnnualBatteryCost);
        return StepGrid.ForPrices(run, faults, (nameof(EnergyPrice), EnergyPrice));
    }
}
