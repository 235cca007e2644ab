namespace BessModeling.Degradation;

/// <summary>The sum of a damage over the rainflow cycles of a state of charge, with the cycles still open counted as halves.</summary>
internal sealed class CycleDamage
{
    private readonly Func<RainflowCycle, double> perFullCycle;
    private readonly RainflowCounter counter;
    private double closed, last = double.NaN;

    public CycleDamage(Func<RainflowCycle, double> perFullCycle) =>
        (this.perFullCycle, counter) = (perFullCycle, new(cycle => closed += cycle.Count * perFullCycle(cycle)));

    public double Total => closed + counter.Residue().Sum(cycle => cycle.Count * perFullCycle(cycle));

    /// <summary>Adds a move, under a stress whose mean becomes <see cref="RainflowCycle.Stress"/>.</summary>
    public void Add(double fromSoc, double toSoc, double stress)
    {
        if (fromSoc != last) counter.Add(fromSoc, stress);
        counter.Add(last = toSoc, stress);
    }
}
