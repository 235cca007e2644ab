namespace BessModeling.Data.Reading.Rows;

/// <summary>Turns a zone's clock times into UTC, for one pass over a table. It remembers where it is in a repeated hour.</summary>
internal sealed class ZoneClock(TimeZoneInfo zone, bool newestFirst)
{
    private const long Day = TimeSpan.TicksPerDay;

    private readonly HashSet<long> taken = [];
    private long cachedDay = -1, offsetBefore, offsetAfter;
    private long? lastRepeated;
    private bool hasTurned;

    public string Name => zone.Id;

    public bool IsNearChange(long wall)
    {
        if (wall / Day != cachedDay)
        {
            cachedDay = wall / Day;
            (offsetBefore, offsetAfter) = (OffsetAt((cachedDay - 1) * Day), OffsetAt((cachedDay + 2) * Day));
        }
        return offsetBefore != offsetAfter;
    }

    /// <summary>
    /// The instants at which the clock shows a time:
    /// the same one twice, two in the repeated hour, or none in the missing one.
    /// </summary>
    public (long Early, long Late)? Instants(long wall)
    {
        if (!IsNearChange(wall)) return (wall - offsetBefore, wall - offsetBefore);
        long? before = OffsetAt(wall - offsetBefore) == offsetBefore ? wall - offsetBefore : null;
        long? after = OffsetAt(wall - offsetAfter) == offsetAfter ? wall - offsetAfter : null;
        return (before ?? after) is { } early ? (early, after ?? early) : null;
    }

    /// <summary>The first instant at which the clock shows a time or, in the missing hour, would have.</summary>
    public long FirstInstant(long wall) => Instants(wall)?.Early ?? wall - offsetBefore;

    /// <summary>The instant of the next row, or null in the missing hour. In the repeated hour, the order of rows decides.</summary>
    public long? Next(long wall, bool isEnd)
    {
        var instants = Instants(wall);
        // A step that ends as the clock changes is stamped with the time before the change, or with the time after it.
        if (isEnd && Instants(wall - 1) is var (justEarly, justLate))
            instants = (Math.Min(justEarly + 1, instants?.Early ?? long.MaxValue), Math.Max(justLate + 1, instants?.Late ?? 0));
        if (instants is not var (early, late)) return null;
        if (early == late)
        {
            (lastRepeated, hasTurned) = (null, false);
            return early;
        }

        hasTurned |= newestFirst ? wall > lastRepeated : wall < lastRepeated;
        lastRepeated = wall;
        var (first, second) = newestFirst ? (late, early) : (early, late);
        var instant = hasTurned || taken.Contains(first) ? second : first;
        taken.Add(instant);
        return instant;
    }

    private long OffsetAt(long utc) => zone.GetUtcOffset(new DateTime(utc, DateTimeKind.Utc)).Ticks;
}
