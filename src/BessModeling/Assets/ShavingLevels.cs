using BessModeling.Time;
using BessModeling.Validation;
using static System.FormattableString;

namespace BessModeling.Assets;

/// <summary>How far a site's peaks are shaved by <see cref="ReservedBlocks.ForPeakShaving"/>.</summary>
public sealed record ShavingLevels
{
    /// <summary>The highest import in MW that is left; at least 0. Default null: import is not shaved.</summary>
    public double? ImportMw { get; init; }

    /// <summary>The highest export in MW that is left; at least 0. Default null: export is not shaved.</summary>
    public double? ExportMw { get; init; }

    /// <summary>
    /// The step of the blocks, a multiple of the site profile's.
    /// Each reserves its highest power and its mean energy. Default null: the profile's.
    /// </summary>
    public TimeSpan? Step { get; init; }

    internal static ReservedBlocks Derive(Battery battery, TimeSeries siteMw, ShavingLevels levels)
    {
        ArgumentNullException.ThrowIfNull(battery);
        ArgumentNullException.ThrowIfNull(siteMw);
        ArgumentNullException.ThrowIfNull(levels);
        var (faults, step) = (new Faults(nameof(ShavingLevels)), levels.Step ?? siteMw.Step);
        ((IValidatable)battery).Validate(faults.For($"Battery '{battery.Name}'"));
        faults.NotNegative(nameof(ImportMw), levels.ImportMw ?? 0);
        faults.NotNegative(nameof(ExportMw), levels.ExportMw ?? 0);
        faults.Require(step >= siteMw.Step && step.Ticks % siteMw.Step.Ticks == 0 && (siteMw.End - siteMw.Start).Ticks % step.Ticks == 0,
            nameof(Step), step, $"a multiple of the profile's step and a whole part of its period, {siteMw}");
        faults.ThrowIfAny();

        // Positive when the battery charges.
        var shaved = siteMw.Map(mw => mw - Math.Clamp(mw, -levels.ImportMw ?? double.MinValue, levels.ExportMw ?? double.MaxValue));
        CheckRating(nameof(ExportMw), levels.ExportMw, shaved.Values.Max(), battery.RatedChargeMw);
        CheckRating(nameof(ImportMw), levels.ImportMw, -shaved.Values.Min(), battery.PowerMw);
        faults.ThrowIfAny();

        LossCurve charging = LossCurve.Charging(battery), discharging = LossCurve.Discharging(battery);
        return new()
        {
            PowerMw = new TimeSeries(siteMw.Start, step,
                shaved.Values.Chunk((int)(step.Ticks / siteMw.Step.Ticks)).Select(block => block.Max(Math.Abs))),
            InflowMw = shaved.Map(mw => mw >= 0 ? charging.ToStore(mw) : -discharging.ToStore(-mw)).Resample(step),
        };

        void CheckRating(string property, double? level, double neededMw, double ratedMw) =>
            faults.Require(neededMw <= ratedMw + 1e-9, property, level,
                Invariant($"at least {level + neededMw - ratedMw:G6}, for a battery of {ratedMw} MW"));
    }
}
