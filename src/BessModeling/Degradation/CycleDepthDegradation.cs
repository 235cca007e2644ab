using BessModeling.Formulation;
using BessModeling.Optimization;
using BessModeling.Validation;
using static System.FormattableString;

namespace BessModeling.Degradation;

/// <summary>
/// Deep cycles wear more than shallow ones: one of depth d uses Φ(d) = Coefficient × d^Exponent of the life (Xu et al. 2018, for NMC
/// cells).
/// The optimiser prices that with segments of the capacity, and aging counts rainflow cycles.
/// </summary>
public sealed record CycleDepthDegradation : IDegradationModel, IValidatable, IAuditedWear
{
    /// <summary>
    /// The cost of new cells per MWh of capacity, which is the cost of a whole life; at least 0. At 0, wear steers nothing.
    /// </summary>
    public required double ReplacementCostPerMwh { get; init; }

    /// <summary>The share of life that a cycle of depth 1 uses; above 0 and at most 1. Default 5.24e-4.</summary>
    public double Coefficient { get; init; } = 5.24e-4;

    /// <summary>How steeply wear rises with depth; from 1 to 10. Default 2.03.</summary>
    public double Exponent { get; init; } = 2.03;

    /// <summary>The equal segments that the optimiser cuts the capacity into; from 1 to 100. Default 16.</summary>
    public int Segments { get; init; } = 16;

    /// <summary>The share of capacity left when the life is used up; at least 0 and below 1. Default 0.8.</summary>
    public double EndOfLifeHealth { get; init; } = 0.8;

    /// <summary>The share of life that one full cycle of a depth from 0 to 1 uses.</summary>
    public double LifeUsedBy(double depth) => Coefficient * Math.Pow(depth, Exponent);

    void IDegradationModel.Formulate(Window window, Storage storage)
    {
        if (ReplacementCostPerMwh == 0) return;

        // Each segment has its own balance and pays for what leaves it. Costs rise with depth, so the shallowest is emptied first.
        var size = storage.EnergyMwh / Segments;
        var sums = new LinearExpression[window.Time.Count + 1];
        for (var j = 1; j <= Segments; j++)
        {
            var (name, drawnName, cost) = (Invariant($"depth segment {j}"), Invariant($"drawn from segment {j}"), CostPerStoredMwh(j));
            LinearExpression before = window.Carried(name) is { } carried
                ? carried
                : Level(Invariant($"depth segment {j} at the start"), 0);
            sums[0] += before;
            for (var t = 0; t < window.Time.Count; t++)
            {
                Variable after = Level(name, t), drawn = window.AddVariable(drawnName, t, 0, size.Highest);
                window.Define(drawn >= before - after, drawnName, t);
                window.BookWear(t, cost * drawn);
                sums[t + 1] += before = after;
                if (t + 1 != window.KeptSteps) continue;

                // Segments remember depth across windows. Nothing in this window says which to refill, so the shallowest is preferred.
                window.Carry(name, after);
                window.Discourage(j * after);
            }
        }
        if (sums[0].Count > 0) window.Define(sums[0].EqualTo(storage.StoredMwh[0]), "depth segments at the start", 0);
        for (var t = 1; t < sums.Length; t++) window.Define(sums[t].EqualTo(storage.StoredMwh[t]), "depth segments", t - 1);

        Variable Level(string name, int t)
        {
            var level = window.AddVariable(name, t, 0, size.Highest);
            if (size.Lowest < size.Highest) window.Define(level <= size, name, t);
            return level;
        }
    }

    /// <inheritdoc/>
    public IAgingTracker StartAging(double ratedEnergyMwh)
    {
        Wear.CheckStart(this, ratedEnergyMwh);
        return new Tracker(this, ratedEnergyMwh);
    }

    /// <summary>R J (Φ(j/J) − Φ((j−1)/J)), for j from 1. A MWh delivered costs this over the discharging efficiency.</summary>
    internal double CostPerStoredMwh(int segment) =>
        ReplacementCostPerMwh * Segments * (LifeUsedBy((double)segment / Segments) - LifeUsedBy((segment - 1.0) / Segments));

    // Filling and emptying the shallowest segment first costs least (Xu et al. 2018). A solver that stops at a gap may book more.
    (double Cost, bool IsExact) IAuditedWear.CostOf(BatteryResult schedule)
    {
        if (ReplacementCostPerMwh == 0) return (0, true);
        double[] prices = [.. Enumerable.Range(1, Segments).Select(CostPerStoredMwh)], levels = new double[Segments];
        double size = schedule.RatedEnergyMwh / Segments, before = 0, cost = 0;
        foreach (var stored in schedule.StoredMwh.Values.Prepend(schedule.InitialStoredMwh))
        {
            var rest = stored - before;
            for (var j = 0; j < Segments && rest != 0; j++)
            {
                var moved = Math.Min(Math.Max(rest, -levels[j]), size - levels[j]);
                (levels[j], rest, cost) = (levels[j] + moved, rest - moved, cost + (prices[j] * Math.Max(0, -moved)));
            }
            before = stored;
        }
        // Each step's balance holds only to the solver's tolerance.
        return (cost - (1e-6 * Math.Max(1, schedule.RatedEnergyMwh) * prices[^1] * schedule.StoredMwh.Count), false);
    }

    void IValidatable.Validate(Faults faults)
    {
        faults.NotNegative(nameof(ReplacementCostPerMwh), ReplacementCostPerMwh);
        faults.Require(Coefficient is > 0 and <= 1, nameof(Coefficient), Coefficient, "above 0 and at most 1");
        faults.Require(Exponent is >= 1 and <= 10, nameof(Exponent), Exponent, "from 1 to 10");
        faults.Require(Segments is >= 1 and <= 100, nameof(Segments), Segments, "from 1 to 100");
        Wear.CheckEndOfLife(faults, EndOfLifeHealth);
    }

    private sealed class Tracker(CycleDepthDegradation model, double ratedMwh) : IAgingTracker
    {
        private readonly CycleDamage life = new(cycle => model.LifeUsedBy(cycle.Range));

        public void Add(in AgingStep operation) => life.Add(operation.StartSoc, operation.EndSoc, 0);

        public AgingResult Result()
        {
            var used = life.Total;
            return new() { CycleLoss = used * (1 - model.EndOfLifeHealth), WearCost = used * model.ReplacementCostPerMwh * ratedMwh };
        }
    }
}
