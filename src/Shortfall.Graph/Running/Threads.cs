using System.Runtime.ExceptionServices;

namespace Shortfall.Graph.Running;

/// <summary>
/// Runs items in order on a fixed number of threads. Unlike <see cref="Parallel"/>, it returns soon after cancellation
/// even if an item ignores the token, which is safe because every write is atomic.
/// </summary>
internal static class Threads
{
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(1);

    /// <summary>The first exception stops the rest, and is thrown again here.</summary>
    public static void ForEach<T>(
        IReadOnlyList<T> items,
        int jobs,
        Action<T, CancellationToken> run,
        CancellationToken cancellation
    )
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        var lastTaken = -1;
        void TakeItems()
        {
            try
            {
                while (!stop.IsCancellationRequested)
                {
                    var index = Interlocked.Increment(ref lastTaken);
                    if (index >= items.Count)
                        return;
                    run(items[index], stop.Token);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }

        var threads = new Task[Math.Min(jobs, items.Count)];
        for (var i = 0; i < threads.Length; i++)
        {
            threads[i] = Task.Factory.StartNew(
                TakeItems,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        try
        {
            Task.WaitAll(threads, stop.Token);
            stop.Dispose();
        }
        catch (OperationCanceledException)
        {
            Task.WaitAll(threads, GracePeriod);
        }

        cancellation.ThrowIfCancellationRequested();
        failure?.Throw();
    }
}
