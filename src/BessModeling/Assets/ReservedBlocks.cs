using BessModeling.Time;
using BessModeling.Validation;

namespace BessModeling.Assets;

/// <summary>Power and energy set aside for a service outside any market (Argiolas et al. 2022, eq. 21 and 24).</summary>
public sealed record ReservedBlocks : IValidatable
{
    /// <summary>Power in MW that the markets cannot use, in either direction; at least 0. Default 0.</summary>
    public Profile PowerMw { get; init; }

    /// <summary>The rate in MW at which the service fills the store, after losses; negative when it draws on it. Default 0.</summary>
    public Profile InflowMw { get; init; }

    void IValidatable.Validate(Faults faults)
    {
        faults.NotNegative(nameof(PowerMw), PowerMw);
        faults.Finite(nameof(InflowMw), InflowMw);
    }
}
