using static System.FormattableString;

namespace BessModeling.Degradation;

/// <summary>
/// Rainflow counting to ASTM E1049-85 on a stream. It keeps only the turning points that are still open. Not thread-safe.
/// </summary>
public sealed class RainflowCounter
{
    private readonly Action<RainflowCycle> counted;
    private Point[] open = new Point[16];
    private int size;
    private long seen;

    /// <summary>Creates a counter that hands each cycle to <paramref name="counted"/> as soon as it is certain.</summary>
    public RainflowCounter(Action<RainflowCycle> counted) => this.counted = counted ?? throw new ArgumentNullException(nameof(counted));

    /// <summary>Adds the next value.</summary>
    /// <exception cref="ArgumentException">The value is not finite.</exception>
    public void Add(double value) => Add(value, 0);

    /// <summary>The half cycles that remain if the series ends here. Counting can go on afterwards.</summary>
    public IReadOnlyList<RainflowCycle> Residue() =>
        [.. Enumerable.Range(0, Math.Max(0, size - 1)).Select(i => Between(open[i], open[i + 1], 0.5))];

    /// <summary>Adds the next value, with the stress under which the series moved to it.</summary>
    internal void Add(double value, double stress)
    {
        if (!double.IsFinite(value))
            throw new ArgumentException(Invariant($"Value {seen} of the series is {value}, but must be finite."), nameof(value));
        var index = seen++;
        if (size == 0)
        {
            open[size++] = new(value, index, 0, 0);
            return;
        }

        var last = open[size - 1];
        var move = Math.Abs(value - last.Value);
        if (move == 0) return;
        if (size > 1 && value > last.Value == last.Value > open[size - 2].Value) size--; // The last point was no turning point.
        if (size == open.Length) Array.Resize(ref open, 2 * size);
        open[size++] = new(value, index, last.Travel + move, last.StressedTravel + (move * stress));

        // The newest range can only grow, so a range that it already covers is certain.
        while (size >= 3 && Math.Abs(value - open[size - 2].Value) >= Math.Abs(open[size - 2].Value - open[size - 3].Value))
        {
            var holdsStart = size == 3;
            var cycle = Between(open[size - 3], open[size - 2], holdsStart ? 0.5 : 1);
            if (holdsStart) (open[0], open[1], size) = (open[1], open[2], 2);
            else (open[size - 3], size) = (open[size - 1], size - 2);
            counted(cycle);
        }
    }

    private static RainflowCycle Between(in Point from, in Point to, double count) => new()
    {
        Range = Math.Abs(to.Value - from.Value),
        Mean = (from.Value + to.Value) / 2,
        Count = count,
        StartIndex = from.Index,
        EndIndex = to.Index,
        Stress = to.Travel > from.Travel ? (to.StressedTravel - from.StressedTravel) / (to.Travel - from.Travel) : 0,
    };

    private readonly record struct Point(double Value, long Index, double Travel, double StressedTravel);
}
