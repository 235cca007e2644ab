using BessModeling.Formulation;
using BessModeling.Solvers;
using BessModeling.Time;
using Microsoft.Extensions.Logging;

namespace BessModeling.Dispatch;

/// <summary>A validated model on one time grid: all that a driver needs.</summary>
internal sealed record DispatchProblem
{
    public required TimeGrid Time { get; init; }

    /// <summary>The components in the order in which they were added, which results keep.</summary>
    public required IReadOnlyList<Part> Parts { get; init; }

    public required Horizon Horizon { get; init; }

    public required StackingRule Stacking { get; init; }

    public required SolverOptions Options { get; init; }

    public required ILogger Logger { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool IsSample { get; init; }

    public bool IsPlannedOnForecast { get; init; }

    /// <summary>The order of formulation, which does not depend on the order of the builder's calls.</summary>
    public IEnumerable<Part> Ordered =>
        Parts.OrderBy(part => part.Role).ThenBy(part => part.Declaration.GateClosure).ThenBy(part => part.Name, StringComparer.Ordinal);

    public List<WindowSpan> PlanWindows() => WindowPlan.Cut(Time, Horizon, Parts.SelectMany(part => part.Declaration.Patterns, (_, entry) => entry.Pattern));

    public DispatchProblem MapInputs(Func<ModelInput, Profile> selector) => this with { Parts = [.. Parts.Select(part => part.MapInputs(selector))] };
}
