using BessModeling.Assets;
using BessModeling.Dispatch;
using BessModeling.Finance;
using BessModeling.Markets;
using BessModeling.Time;
using BessModeling.Validation;

namespace BessModeling.Tests.Finance;

public class FromDispatchTests
{
    private static readonly Battery Empty = new() { PowerMw = 1, EnergyMwh = 1, DischargeEfficiency = 0.9, InitialSoc = 0 };

    [Fact]
    public void A_dispatch_gives_its_streams_its_energy_and_the_cost_of_charging()
    {
        var dispatch = BessModel.Create("UTC").AddBattery(Empty)
            .AddMarket(Products.DayAhead(Series.Hourly(20, 100)) with { TradingFeePerMwh = 1 })
            .WithGridConnection(new() { Name = "Grid", ImportFeePerMwh = 5 })
            .Build().Solve();

        var year = OperatingYear.From(dispatch);

        year.Revenue.Keys.Should().Equal("DayAhead", "Grid");
        year.Revenue.Values.ShouldBe(90 - 20 - 1.9, -5);
        new[] { year.ChargedMwh, year.DischargedMwh, year.NettedChargingCost.Value, year.DurationYears }.ShouldBe(1, 0.9, 20 + 1 + 5,
            2.0 / 8784);
        (Cases.Plain with { Operation = [year] }).Invoking(input => input.Evaluate()).Should().Throw<ModelValidationException>();
        (Cases.Plain with { Operation = [year.ScaledToYear()] }).Evaluate().Notes.Should().ContainMatch("*perfect foresight*");
    }

    [Fact]
    public void A_year_that_starts_in_July_is_a_whole_year()
    {
        var prices = new TimeSeries(new(2023, 7, 1, 0, 0, 0, TimeSpan.Zero), TimeSpan.FromDays(1), new double[366]);

        var dispatch = BessModel.Create("UTC").AddBattery(Empty).AddMarket(Products.DayAhead(prices))
            .WithHorizon(Horizon.Whole).Build().Solve();

        OperatingYear.From(dispatch).DurationYears.Should().Be(1);
    }

    [Fact]
    public void A_short_period_warns_that_its_peak_charge_does_not_scale()
    {
        var dispatch = BessModel.Create("UTC").AddBattery(Empty).AddMarket(Products.DayAhead(Series.Hourly(0, 100)))
            .WithGridConnection(new() { MonthlyPeakChargePerMw = 10 }).Build().Solve();

        OperatingYear.From(dispatch).ScaledToYear().Notes.Should().ContainMatch("*peak charge is paid in full*");
    }

    [Fact]
    public void Weighted_days_add_up_to_a_year()
    {
        static DispatchResult Day(double peak) =>
            BessModel.Create("UTC").AddBattery(Empty).AddMarket(Products.DayAhead(Series.Every(TimeSpan.FromHours(12), [10, peak])))
                .Build().Solve();

        var year = OperatingYear.From([(Day(100), 300), (Day(200), 65)]);

        new[] { year.Revenue["DayAhead"], year.DischargedMwh, year.NettedChargingCost.Value, year.DurationYears }
            .ShouldBe((300 * 80) + (65 * 170), 365 * 0.9, 3650, 1);
        FluentActions.Invoking(() => OperatingYear.From([(Day(100), -1)])).Should().Throw<ModelValidationException>();
        FluentActions.Invoking(() => OperatingYear.From([])).Should().Throw<ModelValidationException>();
    }

    [Fact]
    public void A_battery_on_a_site_is_worth_what_it_saves()
    {
        var site = BessModel.Create("UTC").AddLoad(new("Plant", Series.Hourly(2, 2))).AddMarket(Products.Supply(Series.Hourly(20, 100)));
        var whole = OperatingYear.From(site.AddBattery(Empty).Build().Solve());

        var added = whole.Less(OperatingYear.From(site.Build().Solve()));

        whole.Notes.Should().ContainMatch("*whole site*");
        whole.NettedChargingCost.Should().BeNull();
        added.Revenue["Supply"].Should().BeApproximately(90 - 20, 1e-6);
        added.Notes.Should().NotContainMatch("*whole site*");
        whole.Invoking(year => year.Less(Cases.Earning(0)))
            .Should().Throw<ModelValidationException>().WithMessage("*baseline.DurationYears is 1*");
    }
}
