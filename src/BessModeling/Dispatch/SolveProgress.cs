namespace BessModeling.Dispatch;

/// <summary>How far a solve has come. Reports arrive in order, from any thread.</summary>
public sealed record SolveProgress
{
    /// <summary>The windows that are solved.</summary>
    public required int Completed { get; init; }

    /// <summary>All windows.</summary>
    public required int Total { get; init; }
}
