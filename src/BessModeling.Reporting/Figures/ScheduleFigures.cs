using BessModeling.Dispatch;
using BessModeling.Reporting.Drawing;
using BessModeling.Simulation;
using BessModeling.Simulation.Control;
using BessModeling.Time;

namespace BessModeling.Reporting.Figures;

/// <summary>Schedules as panels above each other, one for each unit, on one time axis.</summary>
internal static class ScheduleFigures
{
    public static Chart Of(DispatchResult result, DispatchChartOptions options)
    {
        var time = Period(result.TimeZone, result.Start, result.End, options);
        var prices = MarketPrices.Of(result, options.Markets, time);
        var styles = result.Markets.Index().ToDictionary(market => market.Item.Name, market => market.Index);
        var holdings = result.Markets.SelectMany(market => new[]
        {
            Flow(time, $"{market.Name} position", market.PositionMw, styles[market.Name]),
            Flow(time, $"{market.Name} bid", market.BidMw, styles[market.Name]),
        });
        var site = result.Site.Select(part => (part.Name, Mw: part.GenerationMw ?? part.LoadMw)).Where(part => part.Mw is not null)
            .ToList();
        var charge = result.Batteries.Select((battery, i) => Soc(time, result.Batteries.Count > 1 ? battery.Name : "", i, battery.StoredMwh,
            battery.InitialStoredMwh, battery.RatedEnergyMwh));

        return Stack("Dispatch", time,
            Prices(MarketPrices.Energy),
            Prices(MarketPrices.Capacity),
            Prices(MarketPrices.Other),
            PanelOf("Markets (MW, selling is positive)", result.Markets.Count > 1 || prices.Count == 0 ? holdings : []),
            Site(time, site.Count == 0 ? [] : [.. site, ("Meter, export positive", result.MeterMw)]),
            Power(time, result.Batteries.Count == 0 ? null : Usage.Of(result).NetDischargeMw),
            SocPanel(charge));

        Panel Prices(string label) => PanelOf(label, prices.Where(price => price.Label == label).GroupBy(price => price.Market)
            .SelectMany(market => market.Select((price, i) => Line(time, price.Name, price.Value, styles[market.Key] + (i * Inks.Count)))));
    }

    public static Chart Of(ControlResult result, DispatchChartOptions options)
    {
        var time = Period(result.TimeZone, result.StoredMwh.Start, result.StoredMwh.End, WithoutMarkets(options));
        return Stack("Operation under the control rule", time,
            Site(time,
            [
                ("Generation", IfAny(result.GenerationMw)), ("Load", IfAny(result.LoadMw)), ("Plan", result.PlanMw),
                ("Reserve", IfAny(result.BidMw)), ("Shortfall", IfAny(result.ShortfallMw)), ("Meter, export positive", result.MeterMw),
            ]),
            Power(time, Usage.Of(result).NetDischargeMw),
            SocPanel([Soc(time, "", 0, result.StoredMwh, result.InitialStoredMwh, result.RatedEnergyMwh)]));

        static TimeSeries? IfAny(TimeSeries series) => series.AsSpan().ContainsAnyExcept(0) ? series : null;
    }

    public static Chart Of(FrequencyRunResult result, DispatchChartOptions options)
    {
        if (result is not { StoredMwh: { } stored, NetDischargeMw: { } power })
            throw new ArgumentException("The run kept no trace to draw. Set TraceStep in its options.", nameof(result));
        var time = Period("UTC", result.Start, result.End, WithoutMarkets(options));
        return Stack("Frequency response", time,
            Power(time, power), PanelOf("Stored energy (MWh)", [new LineMark("", Inks.Text, time.Levels(stored, null, 1))]));
    }

    public static LineMark Line(Timeline time, string name, Profile profile, int style, Func<double, double>? map = null) =>
        new(name, Inks.At(style), time.Steps(profile, map)) { Pattern = Inks.PatternAt(style) };

    /// <summary>Rounding keeps a solver's noise from filling the axis of a flow that is always 0.</summary>
    private static LineMark? Flow(Timeline time, string name, TimeSeries? mw, int style) =>
        mw is null ? null : Line(time, name, mw, style, value => Math.Round(value, 7));

    private static DispatchChartOptions WithoutMarkets(DispatchChartOptions options) => options.Markets is []
        ? options
        : throw new ArgumentException("A simulated run has no markets, so Markets must be empty.", nameof(options));

    private static Timeline Period(string timeZone, DateTimeOffset start, DateTimeOffset end, DispatchChartOptions options)
    {
        var (whole, from) = (new Timeline(new(timeZone), start, end), options.Start ?? start);
        if (from < start || from >= end)
            throw new ArgumentException($"Start must lie within the result, {whole} ({timeZone}).", nameof(options));
        if (options.Duration <= TimeSpan.Zero) throw new ArgumentException("Duration must be above zero.", nameof(options));
        return whole with { Start = from, End = options.Duration < end - from ? from + options.Duration : end };
    }

    private static Chart Stack(string title, Timeline time, params IEnumerable<Panel> panels)
    {
        Panel[] shown = [.. panels.Where(panel => panel.Marks.Count > 0).Select(panel => panel with { X = time.Scale })];
        Guard.Count(shown.Length, int.MaxValue, "panels");
        return new(title, time.ToString(), [.. shown[..^1], shown[^1] with { XLabel = time.Label }]);
    }

    private static Panel PanelOf(string label, IEnumerable<Mark?> marks) => new(label, [.. marks.OfType<Mark>()]) { Height = 100 };

    private static Panel Site(Timeline time, IEnumerable<(string Name, TimeSeries? Mw)> flows)
    {
        var lines = flows.Where(flow => flow.Mw is not null).Select((flow, i) => Flow(time, flow.Name, flow.Mw, i));
        return PanelOf("Site (MW)", lines) with { Height = 150 };
    }

    private static Panel Power(Timeline time, TimeSeries? netMw) => PanelOf("Battery power (MW)", netMw is null ? [] :
    [
        new AreaMark("Discharging", Inks.Blue, time.Steps(netMw, mw => mw > 1e-7 ? mw : 0)),
        new AreaMark("Charging", Inks.Orange, time.Steps(netMw, mw => mw < -1e-7 ? mw : 0)),
    ]);

    private static LineMark Soc(Timeline time, string name, int style, TimeSeries storedMwh, double initialMwh, double ratedMwh) =>
        new(name, name.Length == 0 ? Inks.Text : Inks.At(style), time.Levels(storedMwh, initialMwh, ratedMwh > 0 ? 100 / ratedMwh : 0))
        {
            Pattern = Inks.PatternAt(style),
        };

    private static Panel SocPanel(IEnumerable<Mark> lines) =>
        PanelOf("State of charge (%)", lines) with { Y = new() { Limits = (-4, 104) } };
}
