using System.Text.Json;
using BessModeling.Analysis;
using BessModeling.Dispatch;
using BessModeling.Markets;
using BessModeling.Validation;
using static BessModeling.Testing.Series;
using static BessModeling.Tests.Cases;

namespace BessModeling.Tests.Analysis;

public class ComparisonTests
{
    private static BessModelBuilder Three =>
        Arbitrage(HalfFull with { EnergyMwh = 20 }, 10, 50).AddMarket(Products.Fcr(25)).AddMarket(Products.AfrrUp(5));

    [Fact]
    public void Each_market_is_valued_alone_and_stacked()
    {
        var comparison = MarketComparison.Run(Three.Build(), new() { Combinations = [["Fcr", "DayAhead"], ["Fcr"]] });
        comparison.Runs.Select(run => string.Join('+', run.Markets))
            .Should().Equal("DayAhead", "Fcr", "AfrrUp", "DayAhead+Fcr", "DayAhead+Fcr+AfrrUp");
        comparison.Runs.Select(run => Math.Round(run.Result.Profit, 6)).Should().Equal(40, 40, 10, 48, 48);
        comparison.Of("Fcr", "DayAhead").StackingGain.Should().BeNear(8);
        comparison.Of("Fcr", "DayAhead").StackingGainShare.Value.Should().BeNear(0.2);
        JsonSerializer.Deserialize<MarketComparison>(JsonSerializer.Serialize(comparison)).Of("AfrrUp").Result.Profit.Should().BeNear(10);
    }

    [Fact]
    public void A_market_may_be_part_of_every_run() =>
        MarketComparison.Run(Three.Build(), new() { AlwaysIncluded = ["DayAhead"] }).Runs.Select(run => Math.Round(run.Result.Profit, 6))
            .Should().Equal(48, 40, 48);

    [Fact]
    public void Unknown_names_and_sets_that_lack_a_market_are_refused()
    {
        FluentActions.Invoking(() => MarketComparison.Run(Three.Build(), new() { Combinations = [["FCR"]] }))
            .Should().Throw<ModelValidationException>().WithMessage("*'FCR'*DayAhead, Fcr, AfrrUp*");
        FluentActions.Invoking(() => MarketComparison.Run(Three.AddLoad(new("Works", 1)).Build()))
            .Should().Throw<ModelValidationException>().WithMessage("*AlwaysIncluded lacks a market that Fcr needs*");
    }

    [Fact]
    public async Task The_battery_is_worth_the_site_with_it_less_the_site_without()
    {
        // It shaves the peak from 3 to 2, and holds no reserve while it does.
        var site = With(HalfFull).AddLoad(new("Works", Hourly(1, 3))).AddMarket(Products.Supply(50))
            .AddMarket(PowerOnly(1)).WithGridConnection(new() { MonthlyPeakChargePerMw = 100 });
        var value = await BatteryValue.RunAsync(site.Build(), null, CancellationToken.None);
        value.Without.Profit.Should().BeNear(-200 - 300);
        value.Profit.Should().BeNear(100);
        FluentActions.Invoking(() => BatteryValue.Run(site.WithGridConnection(new() { ImportLimitMw = 2 }).Build()))
            .Should().Throw<InfeasibleModelException>().WithMessage("*(the site without its batteries)*import limit*");
    }

    [Theory]
    [InlineData(100, 4, (3 * 100) + (5 * 20) - (8 * 25))]
    [InlineData(30, 0, 0)]
    public void Weighted_periods_share_one_size(double spread, double energyMwh, double objective)
    {
        // A MWh costs 25 a day. It earns the spread on three days, and 20 on five.
        var battery = Empty with { EnergyMwh = 4, Sizing = new() { AnnualCostPerMwh = 25 * 366 } };
        var model = With(battery).AddMarket(Products.DayAhead(HalfDays(0, spread, 0, 999, 0, 20))).WithHorizon(Horizon.Whole);
        var result = RepresentativeDispatch.Run(model.Build(), [Day(1, 3), Day(3, 5)]);
        result.Periods.Should().OnlyContain(period => Math.Abs(period.Result.Batteries[0].RatedEnergyMwh - energyMwh) < 1e-6);
        result.Objective.Should().BeNear(energyMwh * objective);
        result.Years.Should().BeNear(8.0 / 366);
    }

    [Fact]
    public void A_sample_pays_its_share_of_a_monthly_peak()
    {
        var site = With(HalfFull with { Availability = 0 }).AddLoad(new("Works", HalfDays(1, 2)))
            .AddMarket(Products.Supply(0)).WithGridConnection(new() { MonthlyPeakChargePerMw = 100 });
        RepresentativeDispatch.Run(site.Build(), [Day(1, 366)]).Profit.Should().BeNear(-200 * 12);
    }

    [Fact]
    public void Bad_weights_and_overlaps_are_refused() =>
        FluentActions.Invoking(() => RepresentativeDispatch.Run(Three.Build(), [Day(1, 0), Day(1, 2)]))
            .Should().Throw<ModelValidationException>().WithMessage("*Periods[0].Weight is 0*2024-01-01 twice*");

    [Fact]
    public void A_weighted_period_may_not_sell_a_charge_that_it_did_not_buy() =>
        FluentActions.Invoking(() => RepresentativeDispatch.Run(
            With(HalfFull with { FreeFinalSoc = true }).AddMarket(Products.DayAhead(Flat(100, 24))).Build(), [Day(1, 366)]))
            .Should().Throw<ModelValidationException>().WithMessage("*FreeFinalSoc is set*for free*");

    [Fact]
    public void Weighted_periods_say_that_they_share_out_a_yearly_cycle_budget() =>
        RepresentativeDispatch.Run(
            With(HalfFull with { MaxCyclesPerYear = 100 }).AddMarket(Products.DayAhead(Flat(1, 24))).Build(), [Day(1, 366)])
            .Periods[0].Result.Notes.Should().ContainMatch("*shared out by time*");

    [Fact]
    public void On_a_site_the_gain_from_stacking_has_no_share()
    {
        var all = MarketComparison.Run(Three.AddGenerator(new("Solar", 9) { PpaPrice = 80 }).Build()).Runs[^1];

        all.StackingGain.Should().BeNear(8);
        all.StackingGainShare.Should().BeNull();
    }

    private static WeightedPeriod Day(int day, double weight) =>
        new() { FirstDay = new(2024, 1, day), LastDay = new(2024, 1, day), Weight = weight };
}
