namespace BessModeling.Data;

/// <summary>A run of steps for which a file had no value.</summary>
public sealed record SeriesGap
{
    /// <summary>The start of the first missing step, in UTC.</summary>
    public required DateTimeOffset Start { get; init; }

    /// <summary>The end of the last missing step, in UTC.</summary>
    public required DateTimeOffset End { get; init; }
}
