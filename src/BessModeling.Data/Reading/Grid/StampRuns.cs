namespace BessModeling.Data.Reading.Grid;

/// <summary>Stamps as runs of equal distance, so that a regular year of seconds takes a few bytes.</summary>
internal sealed class StampRuns
{
    private readonly List<Run> runs = [];
    private Run open;
    private long last;
    private bool rises, falls;

    public bool IsUnsorted => rises && falls;

    public void Add(long stamp)
    {
        if (open.Count > 0 && stamp == last) return;
        if (open.Count > 0) (rises, falls) = (rises || stamp > last, falls || stamp < last);
        if (open.Count == 1) open = open with { Distance = stamp - last, Count = 2 };
        else if (open.Count > 1 && stamp - last == open.Distance) open = open with { Count = open.Count + 1 };
        else
        {
            if (open.Count > 0) runs.Add(open);
            open = new(stamp, 0, 1);
        }
        last = stamp;
    }

    /// <summary>The distances between neighbours in order of time. Each run counts distances, not stamps.</summary>
    public List<Run> Distances()
    {
        var rising = runs.Append(open).Select(run => run.Distance < 0 ? new(run.Last, -run.Distance, run.Count) : run)
            .OrderBy(run => run.First).ToList();
        if (rising.Zip(rising.Skip(1)).Any(pair => pair.Second.First <= pair.First.Last))
        {
            var sorted = new StampRuns();
            foreach (var stamp in rising.SelectMany(run => run.Stamps).Order()) sorted.Add(stamp);
            return sorted.Distances();
        }

        List<Run> distances = [];
        for (var i = 0; i < rising.Count; i++)
        {
            if (i > 0) distances.Add(new(rising[i - 1].Last, rising[i].First - rising[i - 1].Last, 1));
            if (rising[i].Count > 1) distances.Add(rising[i] with { Count = rising[i].Count - 1 });
        }
        return distances;
    }
}

internal readonly record struct Run(long First, long Distance, long Count)
{
    public long Last => First + (Distance * (Count - 1));

    public IEnumerable<long> Stamps
    {
        get
        {
            for (long i = 0; i < Count; i++) yield return First + (Distance * i);
        }
    }
}
