using BessModeling.Finance;
using BessModeling.Simulation.Control;

namespace Papers.IndiaSweden2017.India;

/// <summary>Sections 3.2.5 and 3.3: 100 MW of PV that follows its own 15-minute mean, under a power purchase agreement.</summary>
internal static class Seci
{
    public const double CycleLife = 5_000;

    private const double TariffInrPerKwh = 4;
    private const int Years = 25;

    // Eq. 34 and 36 as printed. The text describes Deadband = 0.0799 instead.
    private static readonly SeciSmoothing Rule = new() { ChargeBias = 0.0799 };
    private static readonly Battery Required = Experiments.Battery(10, 5);

    public static void Run(Rerun run, Sun sun)
    {
        var site = sun.Site(sun.Minutes.Times(100));
        Year plain = Operate(Required, Rule), deadband = Operate(Required, new() { Deadband = 0.0799 });
        var (hybrid, alone) =
            (Case(plain, TariffInrPerKwh).Evaluate(), Case(new(null, plain.SunMwh, plain.SunMwh, 0, 0, 0), TariffInrPerKwh).Evaluate());
        var parity = BreakEven.Find(tariff =>
            Case(plain, tariff).Evaluate().ProjectIrr!.Value - alone.ProjectIrr!.Value, TariffInrPerKwh, 2 * TariffInrPerKwh);
        run.Table($"Tables 7 and 9: SECI's smoothing with 10 MW/5 MWh, on {sun.DayCount} days scaled to a year")
            .Show("Days that pass, %", 97, plain.Availability)
            .Show("Days that pass with the text's deadband, %", 97, deadband.Availability)
            .Show("Energy sold, GWh", 182.95, plain.SoldMwh / 1e3, 1)
            .Show("Energy charged, MWh", 4_727, plain.ChargedMwh)
            .Show("Cycles", 898, plain.Cycles)
            .Show("Life, years", 5.6, CycleLife / plain.Cycles, 1)
            .Show("NPV at 4 INR/kWh, M$ (the middle of 8 to 9)", 8.5, hybrid.Npv / 1e6, 1)
            .Show("IRR, % (the middle of 11 to 12)", 11.5, 100 * hybrid.ProjectIrr, 1)
            .Show("IRR given up for the battery, % points", 0.8, 100 * (alone.ProjectIrr - hybrid.ProjectIrr), 1)
            .Show("Tariff that makes up for it, INR/kWh", 4.2, parity.Value, 2);
        run.Draw("fig-13", () =>
            Charts.Dispatch(ControlSimulation.Run(Required, Rule, site), new() { Duration = TimeSpan.FromDays(1) }) with
            {
                Title = "Fig. 13: a day of SECI's smoothing",
            });
        run.Finding("SECI's smallest battery passes on at least 90 % of the days.", plain.Availability >= 90);
        run.Finding("The plant pays with that battery.", hybrid.Npv > 0);

        var months = run.Grid("Table 7: the days that pass in each month", "Month", ("Percent", 0));
        foreach (var month in Rule.Assess(ControlSimulation.Run(Required, Rule, site)).Months)
            months.Add(Invariant($"{month.FirstDay:MMM yyyy}"), 100 * month.Share);
        Sensitivities(run, plain, battery => Operate(battery, Rule));

        Year Operate(Battery battery, SeciSmoothing rule)
        {
            var (result, times) = (ControlSimulation.Run(battery, rule, site), 365.0 / sun.DayCount);
            return new(battery, times * result.GenerationMw.Total(), times * result.MeterMw.Total(), times * result.ChargedMwh,
                times * result.EquivalentFullCycles, 100 * rule.Assess(result).Days.Average(day => day.Passed ? 1 : 0));
        }
    }

    private static void Sensitivities(Rerun run, Year plain, Func<Battery, Year> operate)
    {
        // With a lower depth of discharge, more cells keep SECI's 30 minutes.
        (string Name, Battery Battery, double Availability, double IrrChange, double EnergyChange)[] variants =
        [
            ("Round trip 95 %", Required with { DischargeEfficiency = 0.95 }, 96.72, 0.02, 0.16),
            ("Round trip 85 %", Required with { DischargeEfficiency = 0.85 }, 96.72, -0.02, -0.11),
            ("Round trip 80 %", Required with { DischargeEfficiency = 0.8 }, 96.45, -0.04, -0.25),
            ("2.5 MW/MWh", Required with { EnergyMwh = 4 }, 94.26, 0.15, 0.05),
            ("1 MW/MWh", Required with { EnergyMwh = 10 }, 99.18, -0.69, -0.05),
            ("0.5 MW/MWh", Required with { EnergyMwh = 20 }, 99.45, -1.92, -0.06),
            ("Depth 90 %", Required with { EnergyMwh = 5 / 0.9, MinSoc = 0.1 }, 97.81, -0.08, 0),
            ("Depth 80 %", Required with { EnergyMwh = 5 / 0.8, MinSoc = 0.2 }, 98.36, -0.18, 0),
        ];
        var years = run.Sweep("Tables 10 to 12", variants, variant => operate(variant.Battery));
        var table = run.Table("Tables 10 to 12: SECI's sensitivities");
        foreach (var variant in variants)
        {
            table.Show($"{variant.Name}: days that pass, %", variant.Availability, years[variant].Availability, 1)
                .Show($"{variant.Name}: change in IRR, % points", variant.IrrChange, 100 * (Irr(years[variant]) - Irr(plain)), 2)
                .Show($"{variant.Name}: change in energy, %", variant.EnergyChange, years[variant].SoldMwh.PercentOver(plain.SoldMwh), 2);
        }

        Year[] sizes = [.. variants[3..6].Select(variant => years[variant])];
        run.Finding("A larger store passes on more days, and returns less.",
            sizes.Select(year => year.Availability).Rises() && sizes.Select(Irr).Falls());
        run.Finding("A lower efficiency returns less.", variants[..3].Select(variant => Irr(years[variant])).Falls());

        static double Irr(Year year) => Case(year, TariffInrPerKwh).Evaluate().ProjectIrr!.Value;
    }

    // Table 8. The plant's cost is Table 9's total less its battery, and cells are bought again whenever their cycles run out.
    private static BusinessCase Case(Year year, double tariffInrPerKwh)
    {
        const double PerMwh = 301_000, PerMw = 300_000;
        var (mw, mwh) = (year.Battery?.PowerMw ?? 0, year.Battery?.EnergyMwh ?? 0);
        return new()
        {
            Years = Years,
            DiscountRate = 0.1,
            Capex =
            [
                new() { Name = "Plant", Fixed = 77_917_000 - (PerMwh * Required.EnergyMwh) - (PerMw * Required.PowerMw) },
                new() { Name = "Battery", Fixed = (PerMwh * mwh) + (PerMw * mw) },
            ],
            Opex = [new() { Fixed = (15_800 * 100) + (10_500 * mwh) }],
            CellCostPerMwh = PerMwh,
            CellCostTrend = Trend.Exponential(-0.072),
            Operation =
            [
                .. Enumerable.Range(1, Years).Select(age => Experiments.Earning(year.SoldMwh * 1e3 * tariffInrPerKwh / Sun.RupeesPerDollar)
                    with { ReplacedMwh = age < Years ? mwh * (LivesUsed(age) - LivesUsed(age - 1)) : 0 }),
            ],
        };

        double LivesUsed(int age) => Math.Floor(age * year.Cycles / CycleLife);
    }

    private sealed record Year(Battery? Battery, double SunMwh, double SoldMwh, double ChargedMwh, double Cycles, double Availability);
}
