namespace Shortfall.Graph.Running;

/// <summary>
/// Lets threads work side by side as far as memory allows. Work waits while the memory that it expects is taken. Work
/// that runs out all the same is tried once more alone, so that a study which fits on one thread does not fail on many.
/// Thread-safe.
/// </summary>
internal sealed class MemoryGate(int jobs)
{
    // This keeps the memory from growing with the number of cores, where a cell has very many methods.
    private const long LargestBudget = 1L << 30;

    private readonly object monitor = new();
    private readonly Lock entrance = new();
    private long taken;

    /// <summary>How many bytes the running work may expect in all.</summary>
    public long Budget { get; init; } = Math.Min(LargestBudget, NotEnoughMemoryException.AvailableBytes / 2);

    /// <param name="bytes">What the work expects to need; 0 if it cannot tell.</param>
    /// <param name="work">Must be safe to run again after it has thrown.</param>
    public void Run(long bytes, Action work)
    {
        try
        {
            RunWithin(Math.Clamp(bytes, 1, Budget), work);
        }
        catch (Exception exception) when (jobs > 1 && NotEnoughMemoryException.IsCauseOf(exception))
        {
            RunWithin(Budget, () =>
            {
                GC.Collect();
                work();
            });
        }
    }

    private void RunWithin(long bytes, Action work)
    {
        // Whoever waits holds the entrance, so that small work cannot keep passing large work.
        lock (entrance)
        {
            lock (monitor)
            {
                while (taken + bytes > Budget)
                    Monitor.Wait(monitor);
                taken += bytes;
            }
        }

        try
        {
            work();
        }
        finally
        {
            lock (monitor)
            {
                taken -= bytes;
                Monitor.PulseAll(monitor);
            }
        }
    }
}
