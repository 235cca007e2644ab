using BessModeling.Assets;
using BessModeling.Dispatch;
using BessModeling.Formulation;
using BessModeling.Markets;
using BessModeling.Time;
using BessModeling.Validation;

namespace BessModeling.Finance;

public sealed partial record OperatingYear
{
    private const string WholeSiteNote =
        "Revenue is the whole site's. For what the battery adds, subtract the site without it with Less().";

    private const string PeakNote =
        "A peak charge is paid in full for any part of its month or year, unless the period is a representative one. "
        + "Scaling such a part to a year overstates the charge, and what shaving saves.";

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
        List<string> notes = [.. dispatch.Notes];
        if (!dispatch.IsPlannedOnForecast)
            notes.Insert(0, "The schedule was optimised with perfect foresight, which overstates what a trader earns.");
        if (isSite) notes.Add(WholeSiteNote);
        var years = YearsOf([(dispatch.Start, dispatch.End, dispatch.TimeZone, 1)]);
        if (years < 1 && dispatch.Site.Any(component => component.Lines.Keys.Any(line => line is "monthly peak" or "yearly peak")))
            notes.Add(PeakNote);
        return new()
        {
            Revenue = components.Where(component => component.Lines.Count > 0)
                .ToDictionary(component => component.Name, component => component.Revenue),
            ChargedMwh = dispatch.Batteries.Sum(battery => battery.ChargedMwh),
            DischargedMwh = dispatch.Batteries.Sum(battery => battery.DischargedMwh),
            NettedChargingCost = isSite ? null : ChargingCost(dispatch),
            DurationYears = years,
            Notes = notes,
        };
    }

    /// <summary>The weighted sum of several dispatches, such as representative days, or scenarios with their probabilities.</summary>
    /// <param name="parts">At least one dispatch, each with a weight of at least 0.</param>
    /// <exception cref="ModelValidationException">There is no dispatch, or a weight is out of range.</exception>
    public static OperatingYear From(IEnumerable<(DispatchResult Dispatch, double Weight)> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        var all = parts.Select(part => (part.Dispatch, part.Weight, Figures: From(part.Dispatch))).ToList();
        var faults = new Faults("Weighted dispatches");
        if (all.All(part => faults.NotNegative("Weight", part.Weight))) faults.Positive("the sum of weights", all.Sum(part => part.Weight));
        faults.ThrowIfAny();

        return new()
        {
            Revenue = all.SelectMany(part => part.Figures.Revenue.Keys).Distinct()
                .ToDictionary(stream => stream, stream => Sum(year => year.Revenue.GetValueOrDefault(stream))),
            ChargedMwh = Sum(year => year.ChargedMwh),
            DischargedMwh = Sum(year => year.DischargedMwh),
            NettedChargingCost = all.Exists(part => part.Figures.NettedChargingCost is null)
                ? null
                : Sum(year => year.NettedChargingCost ?? 0),
            DurationYears = YearsOf([.. all.Select(part => (part.Dispatch.Start, part.Dispatch.End, part.Dispatch.TimeZone, part.Weight))]),
            Notes = [.. all.SelectMany(part => part.Figures.Notes).Distinct()],
        };

        double Sum(Func<OperatingYear, double> figure) => all.Sum(part => part.Weight * figure(part.Figures));
    }

    private static double ChargingCost(DispatchResult dispatch)
    {
        var energyCash = dispatch.Markets
            .Select(market => market.PositionMw is null ? market.Lines.GetValueOrDefault(Lines.Energy) : market.CashFlow)
            .Concat(dispatch.Site.Select(component => component.Lines.GetValueOrDefault(GridConnection.FeeLine)));
        int[] charging = [.. Enumerable.Range(0, dispatch.MeterMw.Count).Where(t => dispatch.MeterMw[t] < -1e-7)];
        return energyCash.OfType<TimeSeries>().Sum(cash => charging.Sum(t => -cash[t]));
    }

    /// <summary>The weighted length of periods in years. Any 365 or 366 days on the wall clock are one year, wherever they start.</summary>
    internal static double YearsOf((DateTimeOffset Start, DateTimeOffset End, string TimeZone, double Weight)[] periods)
    {
        double days = 0, years = 0;
        foreach (var (start, end, timeZone, weight) in periods)
        {
            var calendar = new MarketCalendar(timeZone);
            days += weight * (calendar.ToLocal(end).DateTime - calendar.ToLocal(start).DateTime).TotalDays;
            years += weight * calendar.YearsBetween(start, end);
        }
        // A clock change can leave a year an hour short or long.
        return days is > 364.95 and < 366.05 ? 1 : years;
    }
}
