namespace Papers.Argiolas2022;

/// <summary>Section III-A: the battery takes the top share of the PV's rating, and supplies the top share of the chargers'.</summary>
internal sealed record Shaving(Station Station, double PvShare, double ChargerShare)
{
    public ReservedBlocks Blocks() => ReservedBlocks.ForPeakShaving(
        Model.Battery, Station.NetMw, new() { ExportMw = ExportMw, ImportMw = ImportMw, Step = TimeSpan.FromHours(1) });

    /// <summary>What is left at the station's meter.</summary>
    public TimeSeries ShavedMw() => Station.NetMw.Map(mw => Math.Clamp(mw, -ImportMw, ExportMw));

    private double ExportMw => (1 - PvShare) * Station.PvMw;

    private double ImportMw => (1 - ChargerShare) * Station.ChargersMw;
}

/// <summary>
/// The paper does not print its tariff. These rates are assumed, and apply to the highest quarter-hour in either direction.
/// </summary>
internal static class Tariff
{
    public const double MonthlyPerMw = 1_500, ContractedPerMwYear = 12_000;

    public static TimeSpan Quarter { get; } = TimeSpan.FromMinutes(15);

    public static double PeakMw(TimeSeries meterMw) => meterMw.Resample(Quarter).Values.Max(Math.Abs);

    public static double[] MonthlyPeaksMw(TimeSeries meterMw) =>
        [.. Periods.Months.Weighted.Select(month => PeakMw(meterMw.Days(new(Prices.TimeZone), month.FirstDay, month.LastDay.Day)))];

    public static double YearlyFee(double[] monthlyPeaksMw) =>
        (MonthlyPerMw * monthlyPeaksMw.Sum()) + (ContractedPerMwYear * monthlyPeaksMw.Max());
}
