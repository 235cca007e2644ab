using BessModeling.Degradation;
using BessModeling.Finance;

namespace BessModeling.Lifetime;

/// <summary>The periods that stand for a year, in order: their summed figures, and what each battery did in each.</summary>
internal sealed record YearRun(OperatingYear Figures, IReadOnlyList<(Duty[] Duties, double Weight)> Periods)
{
    public TimeSpan Step => Periods[0].Duties[0].Step;

    /// <summary>The steps that the figures cover.</summary>
    public double Steps => Periods.Sum(period => period.Weight * period.Duties[0].Count);

    /// <summary>The factor from the figures to a year, as in <see cref="OperatingYear.ScaledToYear"/>.</summary>
    public double Scale => 1 / Figures.DurationYears;

    public long StepsInYear => Math.Max(1, (long)Math.Round(Steps * Scale));

    /// <summary>
    /// Each step of the year, as a step of a period. A period repeats for its share of the year, and then the next begins.
    /// </summary>
    public IEnumerable<(Duty[] Duties, int Step)> Year()
    {
        var (done, covered) = (0L, 0.0);
        foreach (var (duties, weight) in Periods)
        {
            covered += weight * duties[0].Count;
            var end = Math.Max(1, (long)Math.Round(covered * Scale));
            for (var first = done; done < end; done++) yield return (duties, (int)((done - first) % duties[0].Count));
        }
    }

    /// <summary>The energy that a battery charged and discharged in a share of the year.</summary>
    public (double Charged, double Discharged) Throughput(int battery, double share) => Periods
        .Select(period => period.Duties[battery].Throughput(period.Weight * Scale * share))
        .Aggregate((sum, part) => (sum.Charged + part.Charged, sum.Discharged + part.Discharged));
}
