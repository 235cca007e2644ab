namespace BessModeling.Cluster.Silo;

/// <summary>Computes a fixed number of points at a time, without holding up the thread pool on which Orleans runs.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The semaphore has no wait handle to release.")]
internal sealed class PointThreads
{
    private const TaskCreationOptions OwnThread = TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach;

    private readonly SemaphoreSlim free;

    public PointThreads(int count)
    {
        free = new(count);

        // A solve spreads its windows over one pool thread for each processor. Above its minimum the pool grows slowly, and
        // Orleans' messages and probes would queue behind the solves. The threads are made only when they are needed.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.GetMaxThreads(out var most, out _);
        ThreadPool.SetMinThreads((int)Math.Clamp((count + 1L) * Environment.ProcessorCount, workers, most), ports);
    }

    public async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellationToken)
    {
        await free.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            return await Task.Factory.StartNew(work, cancellationToken, OwnThread, TaskScheduler.Default).Unwrap().ConfigureAwait(false);
        }
        finally
        {
            free.Release();
        }
    }
}
