using BessModeling.Studies;

namespace BessModeling.Tests.Studies;

/// <summary>Reports at once, where <see cref="Progress{T}"/> would post to another thread.</summary>
internal sealed class Reporter(Action<StudyProgress> report) : IProgress<StudyProgress>
{
    public void Report(StudyProgress value) => report(value);
}
