using BessModeling.Reporting.Drawing;
using BessModeling.Time;
using static System.FormattableString;

namespace BessModeling.Reporting.Figures;

/// <summary>A series by local day and time of day. A repeated hour shows its mean, and a missing one is blank.</summary>
internal static class HeatFigure
{
    public static Chart Of(Usage usage) => Of(
        "Battery power by day and hour", "Battery power (MW, discharging is positive)", new(usage.TimeZone), usage.NetDischargeMw);

    public static Chart Of(string title, string label, MarketCalendar calendar, TimeSeries series)
    {
        DateOnly first = calendar.DayOf(series.Start), last = calendar.DayOf(series.End.AddTicks(-1));
        Guard.Count(last.DayNumber - first.DayNumber + 1, 20_000, "days");
        var cells = Means(series, calendar, first, last);
        var known = cells.Cast<double>().Where(double.IsFinite).ToList();
        double low = known.Min(), high = known.Max(), reach = Math.Max(-low, high);
        var heat = reach < 1e-9 ? new(cells, -1, 1, new Inks.Diverging())
            : low < 0 && high > 0 ? new(cells, -reach, reach, new Inks.Diverging())
            : new HeatMark(cells, high > low ? low : low - reach, high > low ? high : high + reach, new ScottPlot.Colormaps.Viridis());

        return new(title, $"{Timeline.Spell(first, "d MMM yyyy")} to {Timeline.Spell(last, "d MMM yyyy")}",
            new Panel($"{label} by hour of the day", heat)
            {
                XLabel = $"Day ({calendar.TimeZone})",
                X = new()
                {
                    Limits = (0, cells.GetLength(1)),
                    Ticks = length =>
                        Timeline.DayTicks(first, last, length).Select(tick => (tick.Day.DayNumber - first.DayNumber + 0.5, tick.Text)),
                },
                Y = new() { Limits = (0, 24), Ticks = _ => Enumerable.Range(0, 5).Select(i => (6.0 * i, Invariant($"{6 * i:00}:00"))) },
            });
    }

    private static double[,] Means(TimeSeries series, MarketCalendar calendar, DateOnly first, DateOnly last)
    {
        // Every zone's offset is a whole number of quarter hours, so each quarter of UTC lies in one cell.
        var quarter = TimeSpan.FromMinutes(15).Ticks;
        var days = last.DayNumber - first.DayNumber + 1;
        double[,] sums = new double[96, days], weights = new double[96, days];
        for (var from = series.Start; from < series.End;)
        {
            var (local, end) = (calendar.ToLocal(from), from.AddTicks(quarter - (from.UtcTicks % quarter)));
            var row = local.TimeOfDay.Ticks / quarter;
            var day = Math.Clamp(DateOnly.FromDateTime(local.DateTime).DayNumber - first.DayNumber, 0, days - 1);
            for (var i = (int)((from - series.Start).Ticks / series.Step.Ticks); i < series.Count && from < end; i++)
            {
                var to = series.TimeAt(i + 1) < end ? series.TimeAt(i + 1) : end;
                sums[row, day] += series[i] * (to - from).TotalHours;
                weights[row, day] += (to - from).TotalHours;
                from = to;
            }
        }
        for (var row = 0; row < 96; row++)
        {
            for (var day = 0; day < days; day++) sums[row, day] /= weights[row, day];
        }
        return sums;
    }
}
