using BessModeling.Dispatch;

namespace BessModeling.Analysis;

/// <summary>The dispatch of one period or scenario, and how much it counts.</summary>
public sealed record WeightedResult
{
    /// <summary>A period's weight, or a scenario's probability.</summary>
    public required double Weight { get; init; }

    /// <summary>The dispatch, whose figures are not weighted.</summary>
    public required DispatchResult Result { get; init; }
}
