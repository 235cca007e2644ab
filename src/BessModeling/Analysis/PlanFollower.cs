using BessModeling.Dispatch;
using BessModeling.Formulation;
using BessModeling.Optimization;

namespace BessModeling.Analysis;

/// <summary>
/// Keeps operation on its plan when a window is settled, so that hindsight of the true prices earns nothing.
/// It holds each battery's schedule, each generator's curtailment, and every position but that of the last market, which takes the rest.
/// </summary>
internal static class PlanFollower
{
    private const double Noise = 1e-7;

    /// <summary>The value that each followed amount should have. A generator that was not to be curtailed gives whatever it can.</summary>
    public static double[] Targets(WindowModel plan, double[] planned, WindowModel settlement) =>
        [.. Followed(plan).Zip(Followed(settlement), (before, now) =>
        {
            var value = before.Mw.Evaluate(planned);
            return !before.IsGeneration ? value : value < before.Mw.Highest - Noise ? Math.Min(value, now.Mw.Highest) : now.Mw.Highest;
        })];

    /// <summary>The amounts nearest to the targets that keep every rule. Prices play no part, and the plan is left as late as it can be.</summary>
    public static double[] Nearest(WindowGroup group, double[] targets, CancellationToken cancellationToken)
    {
        var (model, window) = (group.Model.Linear, group.Windows[0]);
        model.ClearObjective();
        var followed = Followed(window).ToList();
        foreach (var ((mw, t, _), target) in followed.Zip(targets))
        {
            var miss = model.AddVariable("departure from the plan", 0, double.PositiveInfinity);
            model.AddRow("above the plan", mw - target <= miss);
            model.AddRow("below the plan", target - mw <= miss);
            model.AddToObjective(-(2 - ((double)t / window.Time.Count)) * miss);
        }
        var values = group.Solve(cancellationToken).Values!;
        return [.. followed.Select(amount => amount.Mw.Evaluate(values))];
    }

    public static void Hold(WindowModel window, double[] targets)
    {
        foreach (var ((mw, t, _), target) in Followed(window).Zip(targets))
        {
            if (mw.Lowest < mw.Highest) window.AddRow(null, mw.EqualTo(target), new("plan", "MW"), t);
        }
    }

    private static IEnumerable<(LinearExpression Mw, int Step, bool IsGeneration)> Followed(WindowModel window)
    {
        var traders = window.Accounts.FindAll(account => account.Part.Declaration.IsTrading).SkipLast(1).ToList();
        var assets = window.Accounts.FindAll(account => account.Part.Role == Role.Asset);
        for (var t = 0; t < window.Setting.KeptSteps; t++)
        {
            foreach (var battery in window.Batteries) yield return (window.Scheduled(battery, t), t, false);
            foreach (var trader in traders) yield return (trader.Sum(Channel.Position, t), t, false);
            foreach (var asset in assets) yield return (asset.Sum(Channel.Generation, t) + asset.Sum(Channel.ContractedGeneration, t), t, true);
        }
    }
}
