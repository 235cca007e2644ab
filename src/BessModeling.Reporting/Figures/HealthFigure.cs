using BessModeling.Lifetime;
using BessModeling.Reporting.Drawing;
using ScottPlot;

namespace BessModeling.Reporting.Figures;

/// <summary>Health at each year's end, with a jump where cells are added or replaced.</summary>
internal static class HealthFigure
{
    public static Chart Of(LifetimeResult life)
    {
        Guard.Count(life.Years.Count, 1000, "years");
        var batteries = life.Years[0].Batteries.Select((battery, i) =>
            new LineMark(battery.Name, Inks.At(i), [new(0, 100), .. life.Years.SelectMany(year => Points(life, year, i))])
            {
                Pattern = Inks.PatternAt(i),
                Marker = MarkerShape.FilledCircle,
            });
        var limit = 100 * life.EndOfLifeHealth;
        var worn =
            new LineMark("End of life", Inks.Text, [new(0, limit), new(life.LifeYears, limit)]) { Pattern = LinePattern.DenselyDashed };
        return new("Health over life", null, new Panel("Capacity (% of that at the start)", [.. batteries, worn])
        {
            XLabel = "Years in operation",
            X = new() { IsWhole = life.LifeYears >= 2 },
        });
    }

    private static IEnumerable<Coordinates> Points(LifetimeResult life, LifetimeYear year, int index)
    {
        var (age, battery, first) = (year.Year - 1 + year.OperatedShare, year.Batteries[index], life.Years[0].Batteries[index]);
        yield return new(age, 100 * battery.Health);
        if (battery.AugmentedMwh + battery.ReplacedMwh == 0) yield break;

        // Only the cells that are worn out are replaced.
        var renewedMwh = battery.Cells.Where(cells => battery.ReplacedMwh > 0 && cells.Health <= life.EndOfLifeHealth + 1e-9)
            .Sum(cells => cells.InstalledMwh * (1 - cells.Health));
        yield return new(age, 100 * (battery.CapacityMwh + renewedMwh + battery.AugmentedMwh) / first.Cells[0].InstalledMwh);
    }
}
