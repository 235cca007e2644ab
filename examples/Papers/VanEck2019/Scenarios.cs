using BessModeling.Finance;

namespace Papers.VanEck2019;

/// <summary>Chapter 7.</summary>
internal static class Scenarios
{
    // Table 7.1 and Fig. 7.1, with the results of Tables 7.2 to 7.4 for options A, B and C in Belgium and then the Netherlands.
    private static readonly Scenario[] All =
    [
        new("Table 7.2", "business as usual", 0.85, new(),
            [.. Printed.Tables.Select(printed => (printed.Npv, printed.Irr, printed.Remaining))]),
        new("Table 7.3", "high RES", 0.88,
            new() { CostPerKwh = 400, FcrTrend = Trend.ExponentialTo(8.93 / Money.FcrPrice2018, afterYears: 14) },
            [(1283, 9.94, 86.54), (-34, 4.88, 68.34), (3718, 17.78, 85.51), (157, 5.65, 86.45), (-2704, -7.22, 76.25),
                (3109, 15.92, 87.16)]),
        new("Table 7.4", "battery revolution", 0.9,
            new() { CostPerKwh = 200, FcrTrend = Trend.LinearTo(5.95 / Money.FcrPrice2018, afterYears: 2) },
            [(849, 12.6, 86.39), (3050, 23.15, 68.21), (3660, 30.11, 80.01), (-278, 1.98, 86.39), (307, 7.13, 76.13),
                (3092, 26.75, 80.81)]),
    ];

    public static void Run(Rerun run, Model model, Case[] cases)
    {
        foreach (var scenario in All)
        {
            var years = Operate(run, model, cases, scenario);
            var table = run.Table($"{scenario.Table}: {scenario.Name}, on the representative days");
            foreach (var (year, paper) in years.Zip(scenario.Paper))
            {
                var name = year.Case.Name + (year.Case.Option == Option.C ? Invariant($", {year.Case.FcrMw:0} MW of FCR") : "");
                table.Show($"{name}: NPV, k€", paper.Npv, Npv(year) / 1e3)
                    .Show($"{name}: IRR, %", paper.Irr, scenario.Money.Irr(year), 1)
                    .Show($"{name}: remaining capacity, %", paper.Remaining, 100 * year.RemainingCapacity, 1);
            }

            var longer = years.Where(year => year.Case.Option == Option.C).ToDictionary(year => year.Case with { EnergyMwh = 15 });
            model.Solve(scenario.Name, longer.Keys);
            Finding("option C has the highest NPV", years.Chunk(3).All(country => country.MaxBy(Npv)!.Case.Option == Option.C));
            Finding("option B leaves less than 80 % of the capacity", years.All(year => year.Case.Option != Option.B || !year.IsValid));
            Finding("a longer duration does not pay in option C", longer.All(pair => Npv(model[pair.Key]) < Npv(pair.Value)));

            double Npv(Year year) => scenario.Money.Evaluate(year).Npv;
            void Finding(string claim, bool holds) => run.Finding($"In {scenario.Name}, {claim}.", holds);
        }
    }

    // Option C takes its best valid division of power (section 6.6.2).
    private static Year[] Operate(Rerun run, Model model, Case[] cases, Scenario scenario)
    {
        Case[][] choices =
        [
            .. cases.Select(point => point with { RoundTrip = scenario.RoundTrip })
                .Select(point => point.Option == Option.C ? Sensitivities.Shifts(run, point) : [point]),
        ];
        model.Solve(scenario.Name, choices.SelectMany(choice => choice));
        return [.. choices.Select(choice => Sensitivities.Best(model, choice, scenario.Money))];
    }

    private sealed record Scenario(string Table, string Name, double RoundTrip, Money Money,
        (double Npv, double Irr, double Remaining)[] Paper);
}
