namespace BessModeling.Data.Reading.Cells;

internal enum DateSpelling
{
    None,

    /// <summary>The year comes first, or the month has a name.</summary>
    Certain,

    /// <summary>31.01.2024, which is never written with the month first.</summary>
    Dots,
    Slashes,
    Dashes,

    /// <summary>31-01-24, in which the year could come first too.</summary>
    ShortDashes,
}

/// <summary>A date, a time of day or both, as written. With slashes or dashes, <see cref="Day"/> is just the first number.</summary>
internal record struct Stamp
{
    public DateSpelling Spelling { get; set; }

    public int Year { get; set; }

    public int Month { get; set; }

    public int Day { get; set; }

    /// <summary>Ticks since midnight, up to 24:00.</summary>
    public long Time { get; set; }

    public ZoneMark? Zone { get; set; }

    public readonly bool HasDate => Spelling != DateSpelling.None;

    public readonly bool HasOpenOrder => Spelling >= DateSpelling.Slashes;

    public static Stamp From(DateTime time) =>
        new() { Spelling = DateSpelling.Certain, Year = time.Year, Month = time.Month, Day = time.Day, Time = time.TimeOfDay.Ticks };

    /// <summary>The ticks at the date's midnight, or null if there is no such date.</summary>
    public readonly long? Midnight(bool dayFirst)
    {
        var (day, month) = dayFirst || Spelling == DateSpelling.Certain ? (Day, Month) : (Month, Day);
        return Year is >= 1900 and < 2300 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month)
            ? new DateTime(Year, month, day).Ticks
            : null;
    }
}

/// <summary>An offset from UTC. A winter name, such as CET, is often used all year for a clock that changes.</summary>
internal readonly record struct ZoneMark(short Minutes, bool IsWinterName = false)
{
    public long Ticks => Minutes * TimeSpan.TicksPerMinute;
}
