using BessModeling.Degradation;
using BessModeling.Finance;

namespace BessModeling.Lifetime;

/// <summary>The figures of one base period, and what each battery did in it.</summary>
internal sealed record YearRun(OperatingYear Figures, IReadOnlyList<Duty> Duties)
{
    public TimeSpan Period => Duties[0].Step * Duties[0].Count;

    /// <summary>A period of 365 or 366 days is a year as it stands. A shorter one is repeated for 365 days.</summary>
    public TimeSpan Year => Period > Wear.Year ? Period : Wear.Year;
}
