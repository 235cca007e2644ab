using BessModeling.Time;

namespace BessModeling.Formulation;

/// <summary>An input that a component declared.</summary>
public sealed record ModelInput
{
    /// <summary>The component's name.</summary>
    public required string Component { get; init; }

    /// <summary>The input's name, such as <c>Price</c> or <c>Activation.Up</c>.</summary>
    public required string Name { get; init; }

    /// <summary>What the input is.</summary>
    public required InputKind Kind { get; init; }

    /// <summary>The constant or series.</summary>
    public required Profile Value { get; init; }
}
