using BessModeling.Assets;
using BessModeling.Dispatch;
using BessModeling.Finance;
using BessModeling.Formulation;
using BessModeling.Reporting.Figures;
using static BessModeling.Reporting.Drawing.Numbers;

namespace BessModeling.Reporting.Page;

/// <summary>An optimised schedule on the page.</summary>
internal static class DispatchSection
{
    public static Section Of(DispatchResult result, IReadOnlyList<object> inputs, string currency)
    {
        var components = result.Markets.Concat(result.Site).Concat(result.Batteries).ToList();
        var given = inputs.OfType<IModelComponent>().ToLookup(input => input.Describe().Name);
        Check(result, components, given);
        var markets = result.Markets.SelectMany(market => given[market.Name]);
        var earners = components.Where(component => component.Lines.Count > 0).ToList();
        string[] unlisted = [.. components.Select(component => component.Name).Where(name => !given.Contains(name))];
        var period = $"{new Timeline(new(result.TimeZone), result.Start, result.End)}";
        var year = OperatingYear.From(result);
        return new("Dispatch")
        {
            Headlines =
            [
                new("Profit from dispatch", Amount(result.Profit), $"{currency} in {Span(result.End - result.Start)}"),
                .. result.RevenuePerMwYear is { } specific
                    ? [new("Profit per MW and year", Amount(specific), currency)] : Array.Empty<Figure>(),
                new("Equivalent full cycles", Fixed(result.EquivalentFullCycles, 1), $"in {Span(result.End - result.Start)}"),
            ],
            Details =
            [
                .. earners.Select(component => new Figure($"Net revenue of {component.Name}", Amount(component.Revenue), currency)),
                new("Wear cost, which is not cash", Amount(result.WearCost), currency),
                .. result.SizeCost > 0
                    ? [new("Cost of the chosen size, which is not cash", Amount(result.SizeCost), currency)] : Array.Empty<Figure>(),
                new("Charged", Rounded(year.ChargedMwh), "MWh"), new("Discharged", Rounded(year.DischargedMwh), "MWh"),
            ],
            Charts =
            [
                Charts.RevenueByMonth(result), Charts.Dispatch(result, new() { Markets = [.. markets] }),
                .. result.Batteries.Count > 0
                    ? [Charts.HeatMap(result), Charts.SocDistribution(result), Charts.ERateDistribution(result)]
                    : Array.Empty<Chart>(),
            ],
            Table = new($"By month ({currency})", ["Month", .. earners.Select(component => component.Name), "Profit", "Cycles"],
                result.Months.Select(month => (string[])
                [
                    Timeline.Spell(month.Date, "MMM yyyy"),
                    .. earners.Select(component => Amount(month.Revenue.GetValueOrDefault(component.Name))),
                    Amount(month.Profit), Fixed(month.EquivalentFullCycles, 1),
                ])),
            Caveats = [.. year.Notes, .. Caveats(result, year, unlisted)],
            Assumptions =
            [
                new("Schedule",
                [
                    new("Period", period), new("Time zone", result.TimeZone), new("Step", Span(result.Step)),
                    new("Horizon", result.Horizon),
                    .. result.Batteries.Select(battery =>
                        new Figure($"Size of {battery.Name}",
                            $"{Rounded(battery.RatedPowerMw)} MW, {Rounded(battery.RatedEnergyMwh)} MWh")),
                ]),
            ],
        };
    }

    private static IEnumerable<string> Caveats(DispatchResult result, OperatingYear year, string[] unlisted)
    {
        if (year.DurationYears < 1 && result.RevenuePerMwYear is not null)
            yield return $"The profit per MW and year is scaled up from {Span(result.End - result.Start)}, which may not be typical.";
        if (unlisted.Length > 0)
            yield return $"The assumptions do not list the inputs of {string.Join(", ", unlisted.Select(name => $"'{name}'"))}.";
    }

    /// <summary>A page whose assumptions belong to another run would mislead, so what can be compared is.</summary>
    private static void Check(DispatchResult result, List<ComponentResult> components, ILookup<string, IModelComponent> given)
    {
        foreach (var inputs in given)
        {
            if (inputs.Count() > 1) throw new InvalidOperationException($"Inputs has '{inputs.Key}' more than once.");
            if (!components.Exists(component => component.Name == inputs.Key))
            {
                throw new InvalidOperationException(
                    $"Inputs has '{inputs.Key}', but the dispatch has only {string.Join(", ", components.Select(part => part.Name))}.");
            }
            if (inputs.First() is Battery { Sizing: null } battery
                && result.Batteries.FirstOrDefault(other => other.Name == battery.Name) is { } rated
                && (battery.PowerMw, battery.EnergyMwh) != (rated.RatedPowerMw, rated.RatedEnergyMwh))
            {
                throw new InvalidOperationException(
                    $"Inputs has '{battery.Name}' with {Exact(battery.PowerMw)} MW and {Exact(battery.EnergyMwh)} MWh, "
                    + $"but the dispatch was solved for {Exact(rated.RatedPowerMw)} MW and {Exact(rated.RatedEnergyMwh)} MWh.");
            }
        }
    }
}
