namespace BessModeling.Cluster.Tests;

/// <summary>Every progress report of a run, in order.</summary>
internal sealed class Reports : IProgress<StudyProgress>
{
    public List<StudyProgress> All { get; } = [];

    public StudyProgress Last { get; private set; }

    public void Report(StudyProgress value) => All.Add(Last = value);
}
