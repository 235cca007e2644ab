using BessModeling.Assets;
using BessModeling.Formulation;
using BessModeling.Markets;
using BessModeling.Time;
using static BessModeling.Testing.Series;
using static BessModeling.Tests.Cases;

namespace BessModeling.Tests.Markets;

public class ReserveMarketTests
{
    // The preset; its bid for 1 MW and ample energy; its bid for ample power and 1 MWh each way; and its first block in hours.
    private static readonly Dictionary<string, (Func<Profile, ReserveMarket>, double, double, double)> Presets = new()
    {
        ["Fcr"] = (Products.Fcr, 0.8, 4, 4),
        ["AfrrUp"] = (Products.AfrrUp, 1, 1, 4),
        ["AfrrDown"] = (Products.AfrrDown, 1, 1, 4),
        ["Mfrr"] = (price => Products.Mfrr(price, 2 * Hour), 1, 0.5, 0.5),
        ["Rr"] = (price => Products.Rr(price, 4 * Hour), 1, 0.25, 0.5),
        ["FcrN"] = (Products.FcrN, 1 / 1.34, 1, 1),
        ["FcrDUp"] = (Products.FcrDUp, 1, 3, 1),
        ["FcrDDown"] = (Products.FcrDDown, 1, 3, 1),
        ["DynamicContainmentLow"] = (Products.DynamicContainmentLow, 1, 4, 3),
        ["DynamicContainmentHigh"] = (Products.DynamicContainmentHigh, 1, 4, 3),
        ["DynamicModerationLow"] = (Products.DynamicModerationLow, 1, 2, 3),
        ["DynamicModerationHigh"] = (Products.DynamicModerationHigh, 1, 2, 3),
        ["DynamicRegulationLow"] = (Products.DynamicRegulationLow, 1, 1, 3),
        ["DynamicRegulationHigh"] = (Products.DynamicRegulationHigh, 1, 1, 3),
    };

    public static TheoryData<string> PresetNames => [.. Presets.Keys];

    [Theory]
    [MemberData(nameof(PresetNames))]
    public void A_preset_bids_what_power_and_energy_allow_for_its_block(string name)
    {
        var (preset, byPower, byEnergy, hours) = Presets[name];
        // Only the first half-hour pays, and the rest costs a little, so the bid lasts for just the first block.
        var market = preset(Every(Hour / 2, [100, .. Enumerable.Repeat(-1.0, 11)]));
        var result = With(HalfFull with { EnergyMwh = 100 }).AddMarket(market).Solve().Markets[name];
        result.BidMw.ShouldBe([.. Enumerable.Range(0, 12).Select(t => t < 2 * hours ? byPower : 0)]);
        result.Revenue.Should().BeNear(byPower * (50 - (hours - 0.5)));
        With(HalfFull with { PowerMw = 100 }).AddMarket(market).Solve().Markets[name].BidMw[0].Should().BeNear(byEnergy);
    }

    [Theory]
    [InlineData("AfrrUp", "AfrrDown", 0)]
    [InlineData("FcrDUp", "FcrDDown", 0.2)]
    [InlineData("DynamicContainmentLow", "DynamicContainmentHigh", 0.1)]
    [InlineData("DynamicModerationLow", "DynamicModerationHigh", 0.2)]
    [InlineData("DynamicRegulationLow", "DynamicRegulationHigh", 0.4)]
    public void A_pair_shares_the_power_held_the_other_way(string up, string down, double otherWay)
    {
        var battery = HalfFull with { EnergyMwh = 100 };
        With(battery).AddMarket(Presets[up].Item1(Hourly(10))).AddMarket(Presets[down].Item1(Hourly(10))).ShouldEarn(20 / (1 + otherWay));
        With(battery with { InitialSoc = 1 }).AddMarket(Presets[up].Item1(Hourly(10)))
            .AddMarket(Presets[down].Item1(Hourly(99))).ShouldEarn(10);
    }

    [Fact]
    public void Endurance_counts_losses()
    {
        var battery = HalfFull with { PowerMw = 100, ChargeEfficiency = 0.8, DischargeEfficiency = 0.9 };
        With(battery).AddMarket(Products.AfrrUp(Hourly(1))).ShouldEarn(0.9);
        With(battery).AddMarket(Products.AfrrDown(Hourly(1))).ShouldEarn(1 / 0.8);
    }

    [Fact]
    public void Reserve_and_arbitrage_share_the_power()
    {
        // A MW earns 40 in the spread or 2 × the price in reserve, of which the preset's cap allows 0.8.
        Arbitrage(HalfFull, 10, 50).AddMarket(Products.Fcr(25)).ShouldEarn((0.8 * 50) + (0.2 * 40));
        Arbitrage(HalfFull, 10, 50).AddMarket(Products.Fcr(15)).ShouldEarn(40);
    }

    [Fact]
    public void An_exclusive_block_allows_no_trading()
    {
        var fcr = Products.Fcr(30) with { IsExclusive = true };
        Arbitrage(HalfFull, 10, 50).AddMarket(fcr).ShouldEarn(0.8 * 60);
        Arbitrage(HalfFull, 10, 70).AddMarket(fcr).ShouldEarn(60);
        Arbitrage(HalfFull, 10, 10).AddMarket(Products.Intraday(12) with { Stage = 0 }).AddMarket(fcr).ShouldEarn(0.8 * 60);
    }

    [Fact]
    public void Bids_keep_their_minimum_and_step()
    {
        var battery = HalfFull with { PowerMw = 4.5, EnergyMwh = 100 };
        With(battery).AddMarket(Products.Fcr(Hourly(10)) with { BidStepMw = 1 }).ShouldEarn(30);
        // The connection leaves room for 1.5 MW, which is under the minimum.
        var tight = With(battery).AddMarket(Products.Fcr(Hourly(10)) with { MinBidMw = 2 })
            .WithGridConnection(new() { ExportLimitMw = 1.5 }).Solve();
        tight.Profit.Should().Be(0);
        tight.Notes.Should().Contain("'Fcr' holds no bid at any time.");
    }

    [Fact]
    public void Minimum_and_step_apply_to_the_total_of_several_batteries()
    {
        var result = With(HalfFull with { Name = "A" }).AddBattery(HalfFull with { Name = "B", PowerMw = 0.25 })
            .AddMarket(Products.Fcr(Hourly(10)) with { MinBidMw = 1, BidStepMw = 1 }).Solve().Markets[0];
        result.BidMw.ShouldBe(1);
        result.BidMwByBattery["B"].ShouldBe(0.2);
    }

    [Fact]
    public void Nothing_is_held_when_nothing_is_procured() =>
        With(HalfFull).AddMarket(PowerOnly(10) with { Procured = Hourly(1, 0, 1) }).Solve().Markets[0].BidMw.ShouldBe(1, 0, 1);

    [Fact]
    public void A_holding_cost_is_cash_and_deters_cheap_blocks()
    {
        var result = With(HalfFull).AddMarket(PowerOnly(Hourly(10, 3, 4)) with { HoldingCostPerMwHour = 4 }).Solve().Markets[0];
        result.BidMw.ShouldBe(1, 0, 0);
        result.RevenueOf("holding cost").Should().BeNear(-4);
    }

    [Fact]
    public void Products_may_share_a_cap()
    {
        var cap = new SharedCap { Name = "aFRR" };
        BessModelBuilder Both(SharedCap shared) =>
            With(HalfFull).AddMarket(Products.AfrrUp(Hourly(10)) with { SharedCap = shared })
                .AddMarket(Products.AfrrDown(Hourly(7)) with { SharedCap = shared });
        Both(cap).ShouldEarn(10);
        Both(cap with { MaxMw = 0.3 }).ShouldEarn(3);
    }

    [Fact]
    public void A_fixed_bid_is_held_even_at_a_loss() =>
        Arbitrage(HalfFull, 0, 100).AddMarket(Products.Fcr(-1) with { FixedBidMw = 0.6 }).ShouldEarn(40 - 1.2);

    [Fact]
    public void A_bid_that_cannot_be_offered_is_refused()
    {
        var fcr = Products.Fcr(Flat(10, 4));
        With(HalfFull).AddMarket(fcr with { MinBidMw = 1 }).ShouldBeRefused("ReserveMarket 'Fcr': MinBidMw is 1", "0.8");
        With(HalfFull).AddMarket(fcr with { BidStepMw = 1 }).ShouldBeRefused("BidStepMw is 1", "0.8");
        With(HalfFull with { EnergyMwh = 0.25 }).AddMarket(fcr with { FixedBidMw = 0.6 }).ShouldBeRefused("FixedBidMw is 0.6", "0.5");
        With(HalfFull).AddMarket(fcr with { FixedBidMw = 0.25, BidStepMw = 0.1 }).ShouldBeRefused("FixedBidMw is 0.25", "steps of 0.1");
        With(HalfFull).AddMarket(fcr with { FixedBidMw = Hourly(0.1, 0.1, 0.2, 0.2) })
            .ShouldBeRefused("FixedBidMw changes at 2024-01-01 02:00");
        With(HalfFull).AddMarket(fcr with { Procured = Hourly(1, 1, 1, 0) }).ShouldBeRefused("Procured changes at 2024-01-01 03:00");
    }

    [Fact]
    public void A_fixed_bid_that_an_outage_breaks_is_explained()
    {
        var model = With(HalfFull with { Availability = Hourly(1, 0.25, 1) }).AddMarket(PowerOnly(10) with { FixedBidMw = 0.75 });
        var shortfall = model.Explain().Shortfalls.Should().ContainSingle().Which;
        (shortfall.Component, shortfall.Rule, shortfall.Start, Math.Round(shortfall.Amount, 6))
            .Should().Be(("Reserve", "fixed bid", Start + Hour, 0.5));
    }

    [Fact]
    public void A_block_that_the_step_does_not_divide_is_refused()
    {
        With(HalfFull).AddMarket(Products.Mfrr(Hourly(1, 2), Hour))
            .ShouldBeRefused("'Mfrr': Block is 30 min", "1 h does not divide", "WithStep");
        With(HalfFull).AddMarket(PowerOnly(Hourly(1, 2)) with { Block = 5 * Hour }).ShouldBeRefused("Block is 5 h", "whole part of a day");
    }

    [Fact]
    public void Capacity_is_delivered_at_one_power_through_the_notified_hours()
    {
        // 1 MWh over two hours is 0.5 MW, which earns 2 × 60 × 0.5 and costs 10 to charge. Arbitrage would earn 40.
        var capacity = new CapacityDelivery { CapacityPrice = 60, Notified = Hourly(0, 1, 1) };
        var result = Arbitrage(Empty, 10, 50, 20).AddMarket(capacity).Solve();
        result.Batteries[0].DischargeMw.ShouldBe(0, 0.5, 0.5);
        result.Profit.Should().BeNear(50);
        Arbitrage(Empty, 10, 50, 20).AddMarket(capacity with { EnergyPrice = Hourly(10, 50, 20) }).ShouldEarn(85);
    }

    [Fact]
    public void A_battery_that_stays_out_of_the_capacity_market_may_charge_in_its_hours() =>
        Arbitrage(Empty, 0, 100).AddMarket(new CapacityDelivery { CapacityPrice = 60, Notified = Hourly(1, 0) }).ShouldEarn(100);

    [Fact]
    public void An_availability_payment_is_derated_and_stops_in_an_outage()
    {
        Battery battery = HalfFull with { PowerMw = 10, Availability = Hourly(1, 0, 0.5) };
        With(battery).AddMarket(new AvailabilityPayment { PricePerMwYear = 8784 * 4, DeratingFactor = 0.25 }).ShouldEarn(15);
    }
}
