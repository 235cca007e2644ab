using BessModeling.Dispatch;
using BessModeling.Finance;
using BessModeling.Reporting.Drawing;
using ScottPlot;
using static System.FormattableString;

namespace BessModeling.Reporting.Figures;

/// <summary>Stacked bars of cash. Income stacks up from 0, and costs stack down.</summary>
internal static class MoneyFigures
{
    public static Chart ByMonth(DispatchResult result)
    {
        var months = result.Months;
        var names = result.Markets.Concat(result.Site).Concat(result.Batteries).Select(part => part.Name);
        List<(string Name, double[] Cash)> streams = [.. names.Where(name => months.Any(month => month.Revenue.ContainsKey(name)))
            .Select(name => (name, months.Select(month => month.Revenue.GetValueOrDefault(name)).ToArray()))];
        if (streams.Count > Inks.Count)
        {
            var small = streams.OrderByDescending(stream => stream.Cash.Sum(Math.Abs)).Skip(Inks.Count - 1).ToList();
            var rest = months.Select((_, i) => small.Sum(stream => stream.Cash[i])).ToArray();
            streams = [.. streams.Except(small), (Invariant($"{small.Count} others"), rest)];
        }
        var marks = Stacked(streams.Select((stream, i) => (stream.Name, Inks.At(i), stream.Cash)), months.Count);
        if (streams.Count == 0 || (streams.Count > 1 && streams.Any(stream => stream.Cash.Any(cash => cash < 0))))
            marks.Add(Line("Net", Inks.Text, months.Select(month => month.Profit)) with { Marker = MarkerShape.FilledDiamond });

        var format = months[0].Date.Year == months[^1].Date.Year ? "MMM" : "MMM yyyy";
        return new("Revenue by market and month", new Timeline(new(result.TimeZone), result.Start, result.End).ToString(),
            new Panel($"Net revenue ({Numbers.Money})", marks)
            {
                XLabel = $"Month ({result.TimeZone})",
                X = Categories([.. months.Select(month => Timeline.Spell(month.Date, format))]),
            });
    }

    public static Chart CashFlow(CashFlowStatement statement)
    {
        var flows = statement.ProjectFlows;
        (CashFlowKind Kind, string Name, Color Color)[] kinds =
        [
            (CashFlowKind.Revenue, "Revenue", Inks.Blue), (CashFlowKind.OperatingCost, "Operating costs", Inks.Orange),
            (CashFlowKind.Investment, "Investment", Inks.Purple), (CashFlowKind.Salvage, "Salvage", Inks.Sky),
            (CashFlowKind.Tax, "Tax", Inks.Muted),
        ];
        var streams = kinds.Select(kind => (kind.Name, kind.Color, Cash: Yearly(kind.Kind)));
        var bars = Stacked(streams.Where(stream => stream.Cash.Any(cash => cash != 0)), flows.Count);
        var years = Categories([.. flows.Select((_, year) => Invariant($"{year}"))]);
        var basis = statement.Basis == MoneyBasis.Real ? "real" : "nominal";
        var discounted =
            Line($"Discounted at {Numbers.Exact(100 * statement.DiscountRate)} %", Inks.Green, RunningSum(statement.DiscountRate));
        return new("Cash flow", $"The project before financing, in {basis} terms",
            new Panel($"In each year ({Numbers.Money})", bars.Count > 0 ? bars : [Line("", Inks.Text, flows)]) { X = years, Height = 190 },
            new Panel($"Running sum ({Numbers.Money})",
                Line("Undiscounted", Inks.Text, RunningSum(0)),
                discounted with { Pattern = LinePattern.DenselyDashed })
            { X = years, XLabel = "Year", Height = 150 });

        double[] Yearly(CashFlowKind kind) =>
            [.. flows.Select((_, year) => statement.Lines.Where(line => line.Kind == kind).Sum(line => line.Amounts[year]))];

        IEnumerable<double> RunningSum(double rate) => flows.Select((_, year) => TimeValue.Npv(rate, [.. flows.Take(year + 1)]));
    }

    /// <summary>Names at 0, 1, 2 and so on. Where they would touch, only every so many is written.</summary>
    public static Scale Categories(string[] names) => new()
    {
        Limits = (-0.6, names.Length - 0.4),
        Ticks = length =>
        {
            var every =
                (int)Math.Ceiling((names.Max(name => Lettering.Width(name, Lettering.TickSize)) + 8) * (names.Length + 0.2) / length);
            return names.Select((name, i) => ((double)i, name)).Where((_, i) => i % every == 0);
        },
    };

    private static LineMark Line(string name, Color color, IEnumerable<double> values) =>
        new(name, color, [.. values.Select((value, i) => new Coordinates(i, value))]);

    private static List<Mark> Stacked(IEnumerable<(string Name, Color Color, double[] Cash)> streams, int count)
    {
        double[] above = new double[count], below = new double[count];
        return [.. streams.Select(stream => new BarMark(stream.Name, stream.Color, 0.75, [.. stream.Cash.Select((cash, i) =>
        {
            var pile = cash < 0 ? below : above;
            return ((double)i, pile[i], pile[i] += cash);
        })]))];
    }
}
