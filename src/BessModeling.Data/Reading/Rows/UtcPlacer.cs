using BessModeling.Data.Reading.Cells;
using static System.FormattableString;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Rows;

/// <summary>A row's value, or NaN, at its stamp in UTC ticks. The length is 0 where only the next row can tell it.</summary>
internal readonly record struct Entry(long At, long Length, double Value, long Line);

/// <summary>Places each row in UTC, for one pass over a table.</summary>
internal sealed class UtcPlacer(TimeZoneInfo? zone, bool zoneIsChosen, Rhythm rhythm, bool overridesOffsets)
{
    private const long Minute = TimeSpan.TicksPerMinute, Hour = TimeSpan.TicksPerHour, Day = TimeSpan.TicksPerDay;

    private readonly ZoneClock? clock = zone is null ? null : new(zone, rhythm.IsNewestFirst);
    private readonly ZoneClock? summerTime = Zones.Find("CET") is { } central ? new(central, false) : null;
    private long line;

    public bool UsedZone { get; private set; }

    /// <summary>The rows whose offset is not that of the chosen zone.</summary>
    public long StrayOffsets { get; private set; }

    private ZoneClock Clock
    {
        get
        {
            UsedZone = true;
            return clock ?? throw new SeriesFileException(
                "the time has no offset, and the file names no zone. Set TimeZone to an id such as Europe/Berlin, or to UTC.", line);
        }
    }

    /// <summary>The entry, or null for an empty row that stands in for the missing hour.</summary>
    public Entry? Place(WallSpan span, double value, long rowLine)
    {
        line = rowLine;
        if (span.Number is { } number) return Counted(span.Midnight, number, value);

        (span.Zone, span.EndZone) = (Trusted(span.Start, span.Zone), span.End is { } end ? Trusted(end, span.EndZone) : null);
        var at = span.Zone is { } mark ? span.Start - mark.Ticks
            : span.End - span.Start > Hour ? Clock.FirstInstant(span.Start)
            : Clock.Next(Unmarked(span.Start), rhythm.MarksEnd);
        if (at is { } start) return new(start, span.End is null ? 0 : LengthOf(span, start), value, line);

        return double.IsNaN(value) ? null : throw new SeriesFileException(
            $"{Wording.Clock(span.Start)} has a value, but does not exist in {Clock.Name}, where the clock skips that hour. "
            + "If the file ignores summer time, set TimeZone to an offset such as UTC+01:00. "
            + "If stamps are the ends of steps, set StampsMarkEnd.", line);
    }

    private Entry? Counted(long midnight, int number, double value)
    {
        var start = Clock.FirstInstant(midnight) + ((number - rhythm.FirstPeriod) * rhythm.PeriodLength);
        if (number >= rhythm.FirstPeriod && start < Clock.FirstInstant(midnight + Day)) return new(start, rhythm.PeriodLength, value, line);
        return double.IsNaN(value) ? null : throw new SeriesFileException(
            Invariant($"{new DateTime(midnight):yyyy-MM-dd} has no period {number} of {Length(rhythm.PeriodLength)} in {Clock.Name}. ")
            + "Check TimeZone. If the numbers are the hours' ends on the clock, set StampsMarkEnd.", line);
    }

    private ZoneMark? Trusted(long wall, ZoneMark? mark)
    {
        if (mark is not { } stated) return null;
        // "CET" in July could be UTC+1, or the local clock.
        if (stated.IsWinterName && summerTime?.IsNearChange(wall) == false && wall - summerTime.FirstInstant(wall) > Hour)
        {
            return zoneIsChosen ? null : throw new SeriesFileException(
                $"{Wording.Clock(wall)} is marked as winter time in summer. "
                + "Set TimeZone to an id such as Europe/Berlin, or to an offset such as UTC+01:00.", line);
        }
        if (!zoneIsChosen || clock!.Instants(wall) is not var (early, late) || wall - stated.Ticks == early || wall - stated.Ticks == late)
            return mark;
        StrayOffsets++;
        return overridesOffsets ? null : mark;
    }

    /// <summary>Some publishers keep stamps unique by writing the repeated 02:00 as 02:01.</summary>
    private long Unmarked(long wall) =>
        rhythm.UsualStep >= 5 * Minute && wall % rhythm.UsualStep is Minute or TimeSpan.TicksPerSecond
            && Clock.Instants(wall) is var (early, late) && early != late
            ? wall - (wall % rhythm.UsualStep)
            : wall;

    private long LengthOf(WallSpan span, long start)
    {
        var end = span.End!.Value;
        // 00:00 - 00:59 is a whole hour.
        if (end - span.Start >= 4 * Minute
            && (5 * Minute) - ((end - span.Start) % (5 * Minute)) is var rest and (Minute or TimeSpan.TicksPerSecond))
        {
            end += rest;
        }

        var length = span is { Zone: not null, EndZone: { } endZone } ? end - endZone.Ticks - start : end - span.Start;
        if (span.Zone is null || span.EndZone is null)
        {
            if (length > Hour && (span.Zone is null || clock?.FirstInstant(span.Start) == start)) length = Clock.FirstInstant(end) - start;
            // Around a clock change, ends are often written an hour or a day early.
            else if (length <= 0 && clock?.IsNearChange(span.Start) == true) length = Hour + (length % Hour);
        }
        return length > 0 ? length : throw new SeriesFileException(
            $"the step from {Wording.Clock(span.Start)} ends at {Wording.Clock(end)}, which is not later.", line);
    }
}
