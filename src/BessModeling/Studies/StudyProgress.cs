namespace BessModeling.Studies;

/// <summary>How far a study has got. It is reported at the start and after each point, one report at a time.</summary>
public sealed record StudyProgress
{
    /// <summary>The number of points.</summary>
    public required int Total { get; init; }

    /// <summary>The points that are done, including those that failed and those that were resumed.</summary>
    public int Completed { get; init; }

    /// <summary>The points that failed.</summary>
    public int Failed { get; init; }

    /// <summary>The points that were read from the checkpoint.</summary>
    public int Resumed { get; init; }
}
