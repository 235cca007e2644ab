using BessModeling.Assets;
using BessModeling.Dispatch;
using BessModeling.Formulation;
using BessModeling.Markets;
using BessModeling.Time;

namespace BessModeling.Finance;

public sealed partial record OperatingYear
{
    private const string WholeSiteNote =
        "Revenue is the whole site's. For what the battery adds, subtract the site without it with Less().";

    /// <summary>
    /// The figures of a dispatch, with one stream for each component that books cash. Wear and size costs are not cash, and are left out.
    /// The cost of charging is what energy and its fees cost in the steps in which the batteries charge. It is unknown on a site with
    /// generation or load.
    /// </summary>
    public static OperatingYear From(DispatchResult dispatch)
    {
        ArgumentNullException.ThrowIfNull(dispatch);
        var components = dispatch.Markets.Concat<ComponentResult>(dispatch.Site).Concat(dispatch.Batteries);
        var isSite = components.Any(component => (component.GenerationMw ?? component.LoadMw) is not null);
        List<string> notes =
            ["The schedule was optimised with perfect foresight, which overstates what a trader earns.", .. dispatch.Notes];
        if (isSite) notes.Add(WholeSiteNote);
        return new()
        {
            Revenue = components.Where(component => component.Lines.Count > 0)
                .ToDictionary(component => component.Name, component => component.Revenue),
            ChargedMwh = dispatch.Batteries.Sum(battery => battery.ChargedMwh),
            DischargedMwh = dispatch.Batteries.Sum(battery => battery.DischargedMwh),
            NettedChargingCost = isSite ? null : ChargingCost(dispatch),
            DurationYears = YearsOf(dispatch.Start, dispatch.End, dispatch.TimeZone),
            Notes = notes,
        };
    }

    private static double ChargingCost(DispatchResult dispatch)
    {
        var energyCash = dispatch.Markets
            .Select(market => market.PositionMw is null ? market.Lines.GetValueOrDefault(Lines.Energy) : market.CashFlow)
            .Concat(dispatch.Site.Select(component => component.Lines.GetValueOrDefault(GridConnection.FeeLine)));
        int[] charging = [.. Enumerable.Range(0, dispatch.MeterMw.Count).Where(t => dispatch.MeterMw[t] < -1e-7)];
        return energyCash.OfType<TimeSeries>().Sum(cash => charging.Sum(t => -cash[t]));
    }

    /// <summary>A period's length in years. Any 365 or 366 days are one year, wherever they start and whatever the clocks do.</summary>
    private static double YearsOf(DateTimeOffset start, DateTimeOffset end, string timeZone) =>
        (end - start).TotalHours is >= (365 * 24) - 1 and <= (366 * 24) + 1 ? 1 : new MarketCalendar(timeZone).YearsBetween(start, end);
}
