using System.Diagnostics;
using System.Threading.Channels;
using static System.FormattableString;

namespace BessModeling.Cluster.Client;

/// <summary>The free slots of the silos that host one study. While it has points, it follows Orleans' list of active silos.</summary>
internal sealed class SiloPool(IGrainFactory grains, string study, TimeSpan outageTimeout)
{
    private static readonly TimeSpan SurveyPause = TimeSpan.FromSeconds(1);

    private readonly Dictionary<SiloAddress, SiloLink> hosts = [];
    private readonly Dictionary<SiloAddress, string> declined = [];
    private readonly Lock gate = new();

    // A silo is in the channel once for each free slot. Closing the channel fails the points that wait.
    private Channel<SiloLink> free = Channel.CreateUnbounded<SiloLink>();
    private bool isWatching, isClosed, wasEntered;
    private int points;

    public async Task<string> OnFreeSiloAsync(Func<SiloLink, Task<string>> evaluate, CancellationToken cancellationToken)
    {
        var slots = Enter();
        SiloLink? silo = null;
        try
        {
            do silo = await slots.Reader.ReadAsync(cancellationToken).ConfigureAwait(false);
            while (silo.IsLost);
            return await evaluate(silo).ConfigureAwait(false);
        }
        catch (ChannelClosedException closed)
        {
            throw new InvalidOperationException(closed.InnerException?.Message);
        }
        finally
        {
            if (silo is { IsLost: false }) slots.Writer.TryWrite(silo);
            lock (gate) points--;
        }
    }

    private Channel<SiloLink> Enter()
    {
        lock (gate)
        {
            (points, wasEntered) = (points + 1, true);
            if (isWatching) return free;
            (isWatching, isClosed, free) = (true, false, Channel.CreateUnbounded<SiloLink>());
            hosts.Clear();
            declined.Clear();
            _ = Task.Run(WatchAsync);
            return free;
        }
    }

    private async Task WatchAsync()
    {
        var (lastHosted, wasHosted) = (Stopwatch.GetTimestamp(), false);
        while (true)
        {
            var failure = await SurveyAsync().ConfigureAwait(false);
            lock (gate)
            {
                wasHosted |= hosts.Count > 0;
                if (hosts.Count > 0 && failure is null) lastHosted = Stopwatch.GetTimestamp();

                // A name that no silo knows is a mistake, and is not worth a wait.
                if (!wasHosted && failure is null && declined.Count > 0)
                    Close($"No silo hosts the study '{study}'. {string.Join(' ', declined.Values.Distinct().Order().Take(5))}");
                else if (hosts.Count == 0 && Stopwatch.GetElapsedTime(lastHosted) > outageTimeout)
                    Close(Invariant($"No silo has answered for the study '{study}' in {outageTimeout}. {failure?.Message}").TrimEnd());
            }
            await Task.Delay(SurveyPause).ConfigureAwait(false);
            lock (gate)
            {
                // A run may be between two points just now, and must not start its wait for a silo afresh.
                (isWatching, wasEntered) = (points > 0 || wasEntered, false);
                if (!isWatching) return;
            }
        }
    }

    /// <summary>Drops the silos that have left and greets those that are new. Returns what went wrong, if anything did.</summary>
    private async Task<Exception?> SurveyAsync()
    {
        try
        {
            Drop(_ => false);
            var active = await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true).ConfigureAwait(false);
            Drop(address => !active.ContainsKey(address));
            SiloAddress[] fresh;
            lock (gate) fresh = [.. active.Keys.Except(hosts.Keys).Except(declined.Keys)];
            await Task.WhenAll(fresh.Select(GreetAsync)).ConfigureAwait(false);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private void Drop(Func<SiloAddress, bool> hasLeft)
    {
        lock (gate)
        {
            foreach (var (address, silo) in hosts.Where(host => host.Value.IsLost || hasLeft(host.Key)))
            {
                silo.MarkLost();
                hosts.Remove(address);
            }
        }
    }

    private async Task GreetAsync(SiloAddress address)
    {
        var silo = new SiloLink(grains, address, outageTimeout);
        var offer = await silo.DescribeAsync().ConfigureAwait(false);
        lock (gate)
        {
            if (offer.Objection(study) is { } objection)
            {
                declined[address] = objection;
                return;
            }
            if (isClosed) (isClosed, free) = (false, Channel.CreateUnbounded<SiloLink>());
            hosts[address] = silo;
            for (var slot = 0; slot < offer.Slots; slot++) free.Writer.TryWrite(silo);
        }
    }

    private void Close(string reason) => isClosed |= free.Writer.TryComplete(new InvalidOperationException(reason));
}
