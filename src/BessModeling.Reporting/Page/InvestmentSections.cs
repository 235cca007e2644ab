using BessModeling.Finance;
using BessModeling.Lifetime;
using static BessModeling.Reporting.Drawing.Numbers;

namespace BessModeling.Reporting.Page;

/// <summary>A business case and a battery's life on the page.</summary>
internal static class InvestmentSections
{
    private static readonly string[] KindNames = ["Revenue", "Operating costs", "Investment", "Salvage", "Tax"];

    public static Section Of(BusinessCase investment, string currency)
    {
        var statement = investment.Evaluate();
        var basis = investment.InflationRate == 0 ? "" : statement.Basis == MoneyBasis.Real ? ", real" : ", nominal";
        List<Figure> details = [Payback("Discounted payback", statement.DiscountedPaybackYears)];
        if (statement.LevelizedCostPerMwh is { } cost) details.Add(new("Levelised cost of storage", Fixed(cost, 2), $"{currency}/MWh"));
        if (investment.Debt is not null) details.Add(Irr("Equity IRR", statement.EquityIrr));
        if (statement.LowestDebtServiceCover is { } cover) details.Add(new("Lowest debt service cover", Fixed(cover, 2)));

        List<(string Header, IReadOnlyList<double> Cash)> columns =
        [
            .. statement.Lines.Where(line => line.Kind != CashFlowKind.Financing).GroupBy(line => line.Kind).Select(lines =>
                (KindNames[(int)lines.Key], statement.ProjectFlows.Select((_, year) => lines.Sum(line => line.Amounts[year])).ToList())),
            ("Project flow", statement.ProjectFlows),
        ];
        if (investment.Debt is not null) columns.Add(("Equity flow", statement.EquityFlows));
        return new("Business case")
        {
            Headlines =
            [
                new($"NPV at {Exact(100 * statement.DiscountRate)} %", Amount(statement.Npv),
                    $"{currency} over {Rounded(investment.Years)} years"),
                Irr("Project IRR", statement.ProjectIrr), Payback("Payback", statement.PaybackYears),
            ],
            Details = details,
            Charts = [Charts.CashFlow(statement)],
            Table = new($"By year ({currency}{basis})", ["Year", .. columns.Select(column => column.Header)],
                statement.ProjectFlows.Select((_, year) => columns.Select(column => Amount(column.Cash[year])).Prepend(Exact(year)))),
            Caveats = statement.Notes,
            Assumptions = [Assumptions.Of(investment with { Operation = [] }, "Business case"), Operation(investment, currency)],
        };

        Figure Irr(string name, double? rate) => rate is null ? new(name, "None") : new(name, Percent(rate.Value), $"a year{basis}");
    }

    public static Section Of(LifetimeResult life, IReadOnlyList<object> inputs, string currency) => new("Life")
    {
        Headlines =
        [
            new(life.ReachedEndOfLife ? "Worn out after" : "Operated for", Rounded(life.LifeYears), "years"),
            new("Health at the end", Percent(life.Years[^1].Health), "of the first capacity"),
            new("Revenue over life", Amount(life.Years.Sum(year => year.Revenue)), $"{currency}, real and undiscounted"),
        ],
        Charts = [Charts.Health(life)],
        Table = new("By year", ["Year", $"Revenue ({currency})", "Discharged (MWh)", "Health before new cells", "New cells (MWh)"],
            life.Years.Select(year => (string[])
            [
                Exact(year.Year), Amount(year.Revenue), Rounded(year.DischargedMwh), Percent(year.Health),
                Rounded(year.Batteries.Sum(battery => battery.AugmentedMwh + battery.ReplacedMwh)),
            ])),
        Caveats = inputs.OfType<LifetimeOptions>().Any()
            ? life.Notes
            : [.. life.Notes, "The assumptions do not list the options of the lifetime run, such as its price paths."],
        Assumptions =
        [
            new("Life",
            [
                new("Rated power", Exact(life.RatedPowerMw), "MW"), new("Installed energy", Exact(life.InstalledMwh), "MWh"),
                new("End of life health", Exact(life.EndOfLifeHealth)),
            ]),
        ],
    };

    private static Figure Payback(string name, double? years) =>
        years is null ? new(name, "None", "within the term") : new(name, Fixed(years.Value, 1), "years");

    private static Listing Operation(BusinessCase investment, string currency) => new(
        investment.Operation.Count == 1 ? "Revenue of the year that is repeated" : "Revenue of the first year",
        [.. investment.Operation[0].Revenue.Select(stream => new Figure(stream.Key, Amount(stream.Value), currency))]);
}
