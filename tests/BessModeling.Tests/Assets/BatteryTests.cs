using BessModeling.Assets;
using BessModeling.Degradation;
using BessModeling.Dispatch;
using BessModeling.Markets;
using static BessModeling.Testing.Series;
using static BessModeling.Tests.Cases;

namespace BessModeling.Tests.Assets;

public class BatteryTests
{
    [Fact]
    public void Losses_apply_on_both_sides()
    {
        var result = Arbitrage(Empty with { ChargeEfficiency = 0.9, DischargeEfficiency = 0.8 }, 10, 100).Solve();
        result.Profit.Should().BeNear((0.9 * 0.8 * 100) - 10);
        result.Batteries[0].StoredMwh.ShouldBe(0.9, 0);
        result.Batteries[0].EquivalentFullCycles.Should().BeNear((1 + 0.72) / 2);
    }

    [Fact]
    public void The_charge_stays_within_its_limits() =>
        Arbitrage(HalfFull with { PowerMw = 5, MinSoc = 0.2, MaxSoc = 0.9 }, 0, 100, 0).Solve().Batteries[0].Soc.ShouldBe(0.9, 0.2, 0.5);

    [Fact]
    public void Charging_may_have_its_own_rating() =>
        Arbitrage(Empty with { ChargePowerMw = 0.25 }, 0, 10, 100).ShouldEarn((0.5 * 100) - (0.25 * 10));

    [Fact]
    public void An_outage_lowers_the_power() => Arbitrage(Empty with { Availability = Hourly(1, 0, 0.5) }, 0, 100, 60).ShouldEarn(30);

    [Fact]
    public void The_end_state_may_differ_or_be_free()
    {
        Arbitrage(HalfFull with { FinalSoc = 0.75 }, 10, 10).ShouldEarn(-5);
        Arbitrage(HalfFull with { FreeFinalSoc = true }, 10, 30).ShouldEarn(30);
    }

    [Fact]
    public void Another_end_state_is_reached_once_and_then_kept() =>
        With(HalfFull with { FinalSoc = 1 }).AddMarket(Products.DayAhead(Flat(10, 72))).Solve().Days.Select(day => day.Profit)
            .Should().Equal(-10, 0, 0);

    [Fact]
    public void A_free_end_is_not_refilled_for_the_next_day() =>
        With(HalfFull with { FreeFinalSoc = true }).AddMarket(Products.DayAhead(Flat(10, 72))).ShouldEarn(10);

    [Fact]
    public void Self_discharge_compounds_by_the_day()
    {
        // A MWh bought in the first twelve hours is held through the next twelve, which leaves √0.81 of it.
        var battery = Empty with { SelfDischargePerDay = 0.19 };
        With(battery).AddMarket(Products.DayAhead(Every(12 * Hour, [0, 100]))).ShouldEarn(90);
    }

    [Fact]
    public void The_auxiliary_load_is_bought_through_the_charger() =>
        Arbitrage(HalfFull with { AuxiliaryLoadMw = 0.1, ChargeEfficiency = 0.8 }, 50, 50).ShouldEarn(-50 * 0.2 / 0.8);

    [Fact]
    public void Wear_steers_but_is_not_cash()
    {
        var result = Arbitrage(Empty with { Degradation = new ThroughputDegradation { CostPerMwh = 30 } }, 0, 20, 0, 50).Solve();
        result.Batteries[0].DischargeMw.ShouldBe(0, 0, 0, 1);
        (result.Profit, result.WearCost, result.Objective).Should().Be((50, 30, 20));
    }

    [Fact]
    public void The_daily_cycle_limit_goes_to_the_best_spreads() =>
        Arbitrage(Empty with { MaxCyclesPerDay = 1.5 }, 0, 20, 0, 50, 0, 10).ShouldEarn(50 + (0.5 * 20));

    [Fact]
    public void A_rolling_horizon_remembers_the_cycles_of_the_day() =>
        Arbitrage(Empty with { MaxCyclesPerDay = 1.5 }, 0, 20, 0, 50, 0, 10).WithHorizon(Horizon.Rolling(2 * Hour, 2 * Hour))
            .ShouldEarn(20 + (0.5 * 50));

    [Fact]
    public void The_unused_part_of_a_yearly_budget_is_carried_on()
    {
        // 2024 has 366 days, so each brings a quarter of a cycle. The first is flat.
        var model = With(Empty with { MaxCyclesPerYear = 366 / 4.0 }).AddMarket(Products.DayAhead(HalfDays(5, 5, 0, 40, 0, 100)));
        var daily = model.Solve();
        daily.Profit.Should().BeNear((0.5 * 40) + (0.25 * 100));
        daily.Notes.Should().ContainMatch("*cycle budget*One window for the year*");
        model.WithHorizon(Horizon.Whole).ShouldEarn(0.75 * 100);
    }

    [Fact]
    public void A_yearly_budget_is_not_carried_into_the_next_year()
    {
        var prices = new BessModeling.Time.TimeSeries(Start.AddDays(-1), 12 * Hour, [5, 5, 0, 100]);
        With(Empty with { MaxCyclesPerYear = 366 / 4.0 }).AddMarket(Products.DayAhead(prices)).ShouldEarn(25);
    }

    [Fact]
    public void Part_load_losses_are_exact_at_the_points_and_linear_between()
    {
        EfficiencyPoint[] curve =
        [
            new() { PowerShare = 0.5, ChargeEfficiency = 0.6, DischargeEfficiency = 1 },
            new() { PowerShare = 1, ChargeEfficiency = 0.9, DischargeEfficiency = 1 },
        ];
        // HalfFull power stores 0.3 and full power 0.9. The better second segment must not be used before the first.
        Arbitrage(Empty with { PartLoad = curve, EnergyMwh = 0.3 }, 10, 100).ShouldEarn(30 - 5);
        Arbitrage(Empty with { PartLoad = curve, EnergyMwh = 0.6 }, 10, 100).ShouldEarn(60 - 7.5);
        Arbitrage(Empty with { PartLoad = curve }, 10, 100).ShouldEarn(90 - 10);
    }

    [Fact]
    public void A_negative_price_cannot_pick_the_lossy_segment_first()
    {
        EfficiencyPoint[] curve =
        [
            new() { PowerShare = 0.5, ChargeEfficiency = 1, DischargeEfficiency = 1 },
            new() { PowerShare = 1, ChargeEfficiency = 0.6, DischargeEfficiency = 1 },
        ];
        Arbitrage(Empty with { PartLoad = curve, EnergyMwh = 0.4 }, -100, 0).ShouldEarn(40);
    }

    [Fact]
    public void Reserved_blocks_take_power_and_move_energy()
    {
        // The service draws 0.25 MWh in the second hour, and leaves 0.6 MW for selling.
        var reserved = new ReservedBlocks { PowerMw = Hourly(0, 0.4), InflowMw = Hourly(0, -0.25) };
        Arbitrage(Empty with { Reserved = reserved }, 10, 100).ShouldEarn((0.6 * 100) - (0.85 * 10));
    }

    [Fact]
    public void Blocks_for_peak_shaving_hold_the_highest_power_and_the_mean_energy()
    {
        var battery = HalfFull with { ChargeEfficiency = 0.9, DischargeEfficiency = 0.8 };
        var site = Quarterly(-1.4, -1.2, 0, 0, 2.5, 2, 1, 0);
        var blocks = ReservedBlocks.ForPeakShaving(battery, site, new() { ImportMw = 1, ExportMw = 2, Step = Hour });
        blocks.PowerMw.Series.ShouldBe(0.4, 0.5);
        blocks.InflowMw.Series.ShouldBe(-0.6 / 4 / 0.8, 0.5 / 4 * 0.9);
        FluentActions.Invoking(() => ReservedBlocks.ForPeakShaving(battery, site, new() { ExportMw = 1 }))
            .Should().Throw<Exception>().WithMessage("*ExportMw is 1*at least 1.5*");
    }

    [Fact]
    public void The_size_grows_while_it_pays()
    {
        // Over two hours of 2024, a MW costs 20 and a MWh 30, and together they earn 100.
        var sizing = new Sizing { AnnualCostPerMw = 20 * 8784 / 2.0, AnnualCostPerMwh = 30 * 8784 / 2.0 };
        var battery = Empty with { PowerMw = 3, EnergyMwh = 10, Sizing = sizing };
        var result = Arbitrage(battery, 0, 100).WithHorizon(Horizon.Whole).Solve();
        result.Batteries[0].RatedPowerMw.Should().BeNear(3);
        result.Batteries[0].RatedEnergyMwh.Should().BeNear(3);
        result.Profit.Should().BeNear(300);
        result.Objective.Should().BeNear(150);

        var none = Arbitrage(battery, 0, 49).WithHorizon(Horizon.Whole).Solve();
        none.Objective.Should().BeNear(0);
        none.RevenuePerMwYear.Should().BeNull();
    }

    [Fact]
    public void A_chosen_size_bounds_the_reserve()
    {
        // A MW of FCR needs 1.25 MW and 0.5 MWh, which cost 12.5 + 5 and earn 40.
        var battery = HalfFull with
        {
            PowerMw = 10,
            EnergyMwh = 100,
            Sizing = new() { AnnualCostPerMw = 10 * 8784 / 4.0, AnnualCostPerMwh = 10 * 8784 / 4.0 },
        };
        var result = With(battery).AddMarket(Products.Fcr(Flat(10, 4))).WithHorizon(Horizon.Whole).Solve();
        result.Objective.Should().BeNear(8 * (40 - 17.5));
        result.Batteries[0].RatedEnergyMwh.Should().BeNear(4);
    }

    [Fact]
    public void A_rating_that_costs_nothing_is_kept()
    {
        var battery = Empty with { PowerMw = 10, Sizing = new() { AnnualCostPerMwh = 1 } };
        Arbitrage(battery, 0, 0, 9, 9).WithHorizon(Horizon.Whole).Solve().Batteries[0].RatedPowerMw.Should().Be(10);
    }

    [Fact]
    public void A_size_that_later_stages_did_not_steer_is_noted() =>
        Arbitrage(Empty with { Sizing = new() { AnnualCostPerMw = 1 } }, 0, 0)
            .AddMarket(Products.Intraday(Hourly(0, 9))).WithHorizon(Horizon.Whole)
            .Solve().Notes.Should().ContainMatch("The size was chosen in the first stage*");

    [Fact]
    public void A_short_look_ahead_leaves_cycles_for_the_rest_of_the_day_to_make_up_its_losses()
    {
        // Of the day's 2 MWh of throughput, 0.24 MWh feeds the auxiliary load. The rest makes 0.88 MWh each way.
        var battery = HalfFull with { MaxCyclesPerDay = 0.5, AuxiliaryLoadMw = 0.01 };
        var result = Arbitrage(battery, [0, 100, .. new double[22]]).WithHorizon(Horizon.Rolling(4 * Hour, 2 * Hour)).Solve();
        result.Profit.Should().BeNear(88);
    }

    [Fact]
    public void Sizing_needs_the_whole_period() =>
        Arbitrage(Empty with { Sizing = new() }, 0, 1).ShouldBeRefused("Sizing", "Horizon.Whole");

    [Fact]
    public void Each_battery_keeps_its_own_limits()
    {
        // Pooled, the two would be 2 MW and 2.1 MWh, and earn 200.
        var fast = Empty with { Name = "Fast", PowerMw = 1.9, EnergyMwh = 0.1 };
        var result = Arbitrage(Empty with { Name = "Slow", PowerMw = 0.1, EnergyMwh = 2 }, 0, 100).AddBattery(fast).Solve();
        result.Profit.Should().BeNear(20);
        result.Batteries.Select(battery => battery.Name).Should().Equal("Slow", "Fast");
        result.Batteries[fast].ChargeMw.ShouldBe(0.1, 0);
    }
}
