namespace BessModeling.Data;

/// <summary>Settles what a file leaves open.</summary>
public sealed record SeriesFileOptions
{
    /// <summary>The header of the values, or a unique start of it, in any case. By default, the only column of numbers.</summary>
    public string? Column { get; init; }

    /// <summary>What to do with missing values. The default is <see cref="GapPolicy.Error"/>.</summary>
    public GapPolicy Gaps { get; init; }
}
