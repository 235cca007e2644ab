using BessModeling.Time;

namespace BessModeling.Assets;

/// <summary>The month or the year for which a peak is charged, and the ledger line that it is booked on.</summary>
internal sealed record PeakTerm(string Line, int PerYear, Func<TimeGrid, IEnumerable<Block>> Blocks)
{
    public static PeakTerm Month { get; } = new("monthly peak", 12, time => time.Months());

    public static PeakTerm Year { get; } = new("yearly peak", 1, time => time.Years());

    public static PeakTerm[] All { get; } = [Month, Year];
}
