namespace BessModeling.Validation;

/// <summary>One thing that is wrong with an input.</summary>
public sealed record Fault
{
    /// <summary>What holds the input, such as <c>Battery 'North'</c>.</summary>
    public required string Component { get; init; }

    /// <summary>The property at fault, such as <c>ChargeEfficiency</c>.</summary>
    public required string Property { get; init; }

    /// <summary>A sentence with the component, the property, its value and what is allowed.</summary>
    public required string Message { get; init; }
}
