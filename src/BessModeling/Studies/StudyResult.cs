using System.Text.Json.Serialization;
using static System.FormattableString;

namespace BessModeling.Studies;

/// <summary>The outcomes of a study. Its summaries refuse failed points, since leaving those out would bias them unseen.</summary>
public sealed record StudyResult<TPoint, TResult>
{
    /// <summary>The study's name.</summary>
    public required string Name { get; init; }

    /// <summary>One outcome for each point, in the order of the plan.</summary>
    public required IReadOnlyList<StudyOutcome<TPoint, TResult>> Outcomes { get; init; }

    /// <summary>The outcomes that failed.</summary>
    [JsonIgnore]
    public IReadOnlyList<StudyOutcome<TPoint, TResult>> Failures => [.. Outcomes.Where(outcome => !outcome.Succeeded)];

    /// <summary>The result of the point of this name.</summary>
    /// <exception cref="KeyNotFoundException">No point has the name.</exception>
    /// <exception cref="InvalidOperationException">The point failed.</exception>
    public TResult this[string pointName]
    {
        get
        {
            if (Outcomes.FirstOrDefault(outcome => outcome.Point.Name == pointName) is { } found) return found.Result;
            var names = string.Join("', '", Outcomes.Take(10).Select(outcome => outcome.Point.Name));
            throw new KeyNotFoundException($"No point is named '{pointName}'. The first are '{names}'.");
        }
    }

    /// <summary>The same study with only the points that succeeded.</summary>
    public StudyResult<TPoint, TResult> WithoutFailures() => this with { Outcomes = [.. Outcomes.Where(outcome => outcome.Succeeded)] };

    /// <summary>The distribution of a finite figure over the points, each with the same weight.</summary>
    /// <exception cref="InvalidOperationException">A point failed, or its figure is not finite.</exception>
    public MetricSpread Spread(Func<TResult, double> metric) => new() { Values = [.. Measure(metric).Select(measured => measured.Value)] };

    /// <summary>How far each factor of a one-at-a-time plan moves a finite figure, widest first.</summary>
    /// <exception cref="InvalidOperationException">A point failed, its figure is not finite, or the plan was of another kind.</exception>
    public IReadOnlyList<TornadoBar> Tornado(Func<TResult, double> metric)
    {
        var measured = Measure(metric);
        if (measured.Count < 2 || measured[0].Point.Settings.Count != 0 || measured.Skip(1).Any(other => other.Point.Settings.Count != 1))
            throw new InvalidOperationException(
                $"A tornado needs the base case and the other points of {nameof(Variations<>.OneAtATime)}().");

        return [.. measured.Skip(1).GroupBy(other => other.Point.Settings.Keys.Single()).Select(factor =>
        {
            var (low, high) = (factor.MinBy(other => other.Value), factor.MaxBy(other => other.Value));
            return new TornadoBar
            {
                Factor = factor.Key,
                Baseline = measured[0].Value,
                Low = low.Value,
                LowSetting = low.Point.Settings[factor.Key],
                High = high.Value,
                HighSetting = high.Point.Settings[factor.Key],
            };
        }).OrderByDescending(bar => bar.Swing)];
    }

    private List<(StudyPoint<TPoint> Point, double Value)> Measure(Func<TResult, double> metric)
    {
        ArgumentNullException.ThrowIfNull(metric);
        if (Outcomes.Count == 0) throw new InvalidOperationException("No point succeeded, so there is nothing to summarise.");
        if (Failures is [var first, ..] failures)
        {
            var count = Invariant($"{failures.Count} of {Outcomes.Count}");
            throw new InvalidOperationException(
                $"{count} points failed. Call {nameof(WithoutFailures)}() to leave them out. The first is {first}", first.Exception);
        }
        return [.. Outcomes.Select(outcome => metric(outcome.Result) is var value && double.IsFinite(value)
            ? (outcome.Point, value)
            : throw new InvalidOperationException(Invariant($"The figure at '{outcome.Point.Name}' is {value}, but must be finite.")))];
    }
}
