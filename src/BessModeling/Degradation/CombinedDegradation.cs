using BessModeling.Formulation;
using BessModeling.Validation;
using static System.FormattableString;

namespace BessModeling.Degradation;

/// <summary>
/// Several models as one, such as cycle life and calendar life. Their losses add up, and so do their costs.
/// A schedule holds only the sum of the costs, so that is audited only if every model is one of the library's.
/// </summary>
public sealed record CombinedDegradation : IDegradationModel, IValidatable, IAuditedWear
{
    /// <summary>The models; at least one, and at most one <see cref="CycleDepthDegradation"/>.</summary>
    public required IReadOnlyList<IDegradationModel> Models { get; init; }

    private int DepthModels =>
        Models?.Sum(model => model is CombinedDegradation inner ? inner.DepthModels : model is CycleDepthDegradation ? 1 : 0) ?? 0;

    /// <inheritdoc/>
    public IAgingTracker StartAging(double ratedEnergyMwh)
    {
        Wear.CheckStart(this, ratedEnergyMwh);
        return new Tracker([.. Models.Select(model => model.StartAging(ratedEnergyMwh))]);
    }

    void IDegradationModel.Formulate(Window window, Storage storage)
    {
        foreach (var model in Models) model.Formulate(window, storage);
    }

    (double Cost, bool IsExact) IAuditedWear.CostOf(BatteryResult schedule) => Models
        .Select(model => (model as IAuditedWear)?.CostOf(schedule) ?? (Cost: double.NegativeInfinity, IsExact: false))
        .Aggregate((sum, part) => (sum.Cost + part.Cost, sum.IsExact && part.IsExact));

    void IValidatable.Validate(Faults faults)
    {
        if (Models is not { Count: > 0 }) faults.Add(nameof(Models), "is empty, but must hold at least one model.");
        if (DepthModels > 1)
            faults.Add(nameof(Models), $"holds more than one {nameof(CycleDepthDegradation)}, but a battery has one set of segments.");
        for (var i = 0; i < Models?.Count; i++)
        {
            var name = Invariant($"{nameof(Models)}[{i}]");
            if (faults.Require(Models[i] is not null, name, null, "a model")) faults.Nested(name, Models[i]);
        }
    }

    private sealed class Tracker(IAgingTracker[] parts) : IAgingTracker
    {
        public void Add(in AgingStep operation)
        {
            foreach (var part in parts) part.Add(operation);
        }

        public AgingResult Result() => parts.Select(part => part.Result()).Aggregate((sum, part) => new()
        {
            CalendarLoss = sum.CalendarLoss + part.CalendarLoss,
            CycleLoss = sum.CycleLoss + part.CycleLoss,
            WearCost = sum.WearCost + part.WearCost,
        });
    }
}
