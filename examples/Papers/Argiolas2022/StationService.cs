using System.Globalization;
using BessModeling.Analysis;
using BessModeling.Dispatch;
using BessModeling.Markets;

namespace Papers.Argiolas2022;

/// <summary>What shaving the station's peaks costs in the markets, and what it saves in fees.</summary>
internal static class StationService
{
    public static void Levels(Rerun run, Model model, Shaving chosen, Periods periods)
    {
        double[] pv = run.BySize<double[]>([0, 0.2, 0.4], [0, 0.1, 0.2, 0.3, 0.4], [0, 0.1, 0.2, 0.3, 0.4]), chargers = [0, 0.2, 0.4, 0.6];
        var revenue = run.Sweep("Fig. 3", from sun in pv from load in chargers select (sun, load), level =>
            (model with { Blocks = (chosen with { PvShare = level.sun, ChargerShare = level.load }).Blocks() }).Solve(run, periods).Profit);

        var grid = run.Grid($"Fig. 3: market revenue lost, in percent, on {periods.Name}", "PV shaved, %",
            chargers.Select(load => (Invariant($"Chargers {100 * load:0} %"), 1)));
        foreach (var sun in pv) grid.Add(100 * sun, chargers.Select(double? (load) => Lost(sun, load)));
        run.Draw("fig-3", () => grid.Lines("Revenue lost, %"));
        run.Finding("Shaving 20 % of PV and 40 % of charging costs less than 5 % of the market revenue.", Lost(0.2, 0.4) < 5);
        run.Finding("The more charging is shaved, the more is lost.", chargers.Select(load => Lost(0.2, load)).Rises());

        double Lost(double sun, double load) => -revenue[(sun, load)].PercentOver(revenue[(0, 0)]);
    }

    /// <returns>The fees saved in a year.</returns>
    public static double Fees(Rerun run, Shaving service)
    {
        double[] before = Tariff.MonthlyPeaksMw(service.Station.NetMw), after = Tariff.MonthlyPeaksMw(service.ShavedMw());
        var (saved, blocks) = (Tariff.YearlyFee(before) - Tariff.YearlyFee(after), service.Blocks());

        var grid = run.Grid("Fig. 11: the station's monthly peak, in kW", "Month", ("Unshaved", 0), ("Shaved", 0));
        for (var month = 0; month < 12; month++)
            grid.Add(CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[month], 1e3 * before[month], 1e3 * after[month]);
        run.Draw("fig-11", () => grid.Bars("kW"));
        run.Table("Table 1: the service to the station, for the whole year at assumed rates")
            .Show("Fees saved, k€", 3.5, saved / 1e3, 1)
            .Show("Fees saved, %", 30, 100 * saved / Tariff.YearlyFee(before))
            .Show("Cut in the yearly peak, kW", 100, 1e3 * (before.Max() - after.Max()))
            .Show("Hours with a block", 495, blocks.PowerMw.Series!.Values.Count(mw => mw > 0))
            .Show("Cycles", 105, blocks.InflowMw.Series!.Map(Math.Abs).Total() / (2 * Model.Battery.EnergyMwh));
        return saved;
    }

    /// <summary>Beyond the paper: station and battery on one meter, where the battery's own trades raise the peak too.</summary>
    public static void Together(Rerun run, Model model, Shaving service, Periods periods)
    {
        const double PerMwMonth = Tariff.MonthlyPerMw + (Tariff.ContractedPerMwYear / 12);
        var (station, shaved) = (service.Station, service.ShavedMw().Resample(Tariff.Quarter));
        var blocks = (model with { Blocks = service.Blocks() }).Solve(run, periods);
        var joint = RepresentativeDispatch.Run(
            run.Model(Prices.TimeZone).WithStep(Tariff.Quarter)
                .AddBattery(Model.Battery)
                .AddGenerator(new("PV", station.Pv) { IsCurtailable = false })
                .AddLoad(new("Chargers", station.Chargers))
                .AddMarket(Products.Supply(model.Prices.DayAhead))
                .AddMarket(model.Fcr)
                .WithGridConnection(new() { MonthlyPeakChargePerMw = PerMwMonth, PeakCountsExport = true })
                .Build(),
            periods.Weighted);

        var grid = run.Grid($"Fixed blocks against one optimum: station and battery in k€ a year, on {periods.Name}", "Operation",
            ("Energy and FCR", 1), ("Peak fees", 1), ("Profit", 1));
        var (apart, oneMeter) = (blocks.Sum(result => Fee(result, Shaved(result))), blocks.Sum(result => Fee(result, Both(result))));
        var earned = blocks.Sum(result =>
            result.Profit + Shaved(result).Combine(During(model.Prices.DayAhead, result), (mw, price) => mw * price).Total());
        var jointFee = -joint.Sum(result => result.Site["Grid"].Revenue);
        Add("Fixed blocks, the battery's trades not metered (the paper)", earned, apart);
        Add("Fixed blocks, one meter", earned, oneMeter);
        Add("One optimum, one meter", joint.Profit + jointFee, jointFee);
        run.Note(Invariant($"On one meter, one optimum gains {joint.Profit - earned + oneMeter:N0} € a year over fixed blocks."));

        void Add(string name, double revenue, double fees) => grid.Add(name, revenue / 1e3, fees / 1e3, (revenue - fees) / 1e3);
        TimeSeries Shaved(DispatchResult result) => During(shaved, result);
        TimeSeries Both(DispatchResult result) => Shaved(result).Combine(result.MeterMw, (flow, trade) => flow + trade);
        static TimeSeries During(TimeSeries series, DispatchResult result) => series.Slice(result.Start, result.End);

        // As in the joint model, a period pays for its own peak, by its share of the year.
        static double Fee(DispatchResult result, TimeSeries meterMw) => 12 * PerMwMonth * Tariff.PeakMw(meterMw) * result.Years;
    }
}
