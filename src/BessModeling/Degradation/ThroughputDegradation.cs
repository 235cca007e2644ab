using BessModeling.Formulation;
using BessModeling.Validation;

namespace BessModeling.Degradation;

/// <summary>Wear in proportion to the energy discharged (Wankmüller et al. 2017).</summary>
public sealed record ThroughputDegradation : IDegradationModel, IValidatable, IAuditable
{
    /// <summary>The cost of wear for each MWh discharged, on the grid side; at least 0. Default 0.</summary>
    public double CostPerMwh { get; init; }

    void IDegradationModel.Formulate(Window window, Storage storage)
    {
        for (var t = 0; t < window.Time.Count; t++) window.BookWear(t, CostPerMwh * window.Time.StepHours * storage.DischargeMw[t]);
    }

    void IValidatable.Validate(Faults faults) => faults.NotNegative(nameof(CostPerMwh), CostPerMwh);

    void IAuditable.Audit(Audit audit) =>
        audit.Equal(audit.Result.WearCost, CostPerMwh * audit.Time.StepHours * ((BatteryResult)audit.Result).DischargeMw.Values.Sum(), "cost of wear", 0);
}
