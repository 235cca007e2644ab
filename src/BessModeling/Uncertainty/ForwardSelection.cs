using System.Runtime.Intrinsics;
using BessModeling.Validation;
using static System.FormattableString;

namespace BessModeling.Uncertainty;

/// <summary>Greedy selection of weighted vectors under the sum of absolute differences.</summary>
internal sealed class ForwardSelection
{
    private const int MaxItems = 12_000;
    private const double MaxWork = 2e11, Tie = 1e-9;

    private readonly double[] weights;

    // Row i holds the distances to the items before i.
    private readonly double[][] distances;

    public ForwardSelection(Func<int, ReadOnlySpan<double>> item, double[] weights)
    {
        this.weights = weights;
        distances = new double[weights.Length][];
        Parallel.For(0, weights.Length, i =>
        {
            var row = distances[i] = new double[i];
            for (var j = 0; j < i; j++) row[j] = SumOfDifferences(item(i), item(j));
        });
    }

    public static bool CheckSize(Faults faults, string items, int count, int length)
    {
        var most = (int)Math.Min(MaxItems, Math.Sqrt(2 * MaxWork / Math.Max(1, length)));
        return faults.Require(count >= 1 && count <= most, $"the number of {items}", count, Invariant($"from 1 to {most} at {length} values each"));
    }

    /// <summary>The chosen items in order of choice, each with all the items that are nearest to it, itself included.</summary>
    public (int Index, int[] Members)[] Choose(int count)
    {
        var all = Enumerable.Range(0, weights.Length).ToArray();
        var costs = Array.ConvertAll(all, candidate => all.Sum(i => weights[i] * Distance(i, candidate)));
        var lowest = costs.Min();
        List<int> chosen = [Array.FindIndex(costs, cost => cost <= lowest + Tie)];

        var nearest = Array.ConvertAll(all, i => Distance(i, chosen[0]));
        var open = new PriorityQueue<int, double>(all.Except(chosen).Select(candidate => (candidate, double.NegativeInfinity)));
        while (chosen.Count < count)
        {
            chosen.Add(TakeBest(open, nearest));
            for (var i = 0; i < nearest.Length; i++) nearest[i] = Math.Min(nearest[i], Distance(i, chosen[^1]));
        }

        int[] rising = [.. chosen.Order()];
        var members = all.ToLookup(i => Array.BinarySearch(rising, i) >= 0 ? i : rising.First(kept => Distance(i, kept) <= nearest[i] + Tie));
        return [.. chosen.Select(index => (index, members[index].ToArray()))];
    }

    /// <summary>
    /// Takes the candidate that lowers the weighted distance most. What a candidate can save only shrinks as others are chosen, so
    /// the queue holds each one's last change as a bound, and only those that might still win or tie are worked out again.
    /// </summary>
    private int TakeBest(PriorityQueue<int, double> open, double[] nearest)
    {
        List<(int Candidate, double Change)> fresh = [];
        var best = double.PositiveInfinity;
        while (open.TryPeek(out var candidate, out var bound) && bound <= best + Tie)
        {
            open.Dequeue();
            double change = 0;
            for (var i = 0; i < nearest.Length; i++) change += weights[i] * Math.Min(0, Distance(i, candidate) - nearest[i]);
            fresh.Add((candidate, change));
            best = Math.Min(best, change);
        }
        var winner = fresh.Where(entry => entry.Change <= best + Tie).Min(entry => entry.Candidate);
        open.EnqueueRange(fresh.Where(entry => entry.Candidate != winner));
        return winner;
    }

    private double Distance(int first, int second) => first == second ? 0 : distances[Math.Max(first, second)][Math.Min(first, second)];

    // A fixed vector width adds in the same order on every machine.
    private static double SumOfDifferences(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sums = Vector256<double>.Zero;
        var t = 0;
        for (; t + 4 <= first.Length; t += 4) sums += Vector256.Abs(Vector256.Create(first[t..]) - Vector256.Create(second[t..]));
        var sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; t < first.Length; t++) sum += Math.Abs(first[t] - second[t]);
        return sum;
    }
}
