namespace Shortfall.Graph.Store;

/// <summary>
/// Gathers new artifacts into few files. An artifact is in the store only once its pack is committed: when that is
/// full, when some time has passed, and at the end. So a crash loses the work of that time. Thread-safe.
/// </summary>
internal sealed class PackWriter(ArtifactStore store, TimeProvider? clock = null)
{
    public static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private readonly TimeProvider clock = clock ?? TimeProvider.System;
    private readonly long started = (clock ?? TimeProvider.System).GetTimestamp();

    // The packs that no thread is writing to. A thread that finds none with its columns starts another.
    private readonly List<OpenPack> idle = [];
    private TimeSpan lastCommit;
    private bool hasEnded;

    /// <summary>The least time between two commits. It grows to a fifth of the time so far, up to a minute.</summary>
    public TimeSpan ShortestPause { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>Called for each artifact once it is in the store.</summary>
    public Action<ArtifactMetadata>? Committed { get; init; }

    /// <summary>Runs work that adds artifacts. What it has added is kept even if it throws.</summary>
    /// <exception cref="StoreException">The store cannot be written.</exception>
    public void Gather(Action work)
    {
        try
        {
            work();
        }
        finally
        {
            // A thread that outlasts a cancellation then commits its own pack.
            lock (idle)
                hasEnded = true;
            CommitIfDue();
        }
    }

    /// <exception cref="StoreException">The store cannot be written.</exception>
    public void Add(ArtifactMetadata metadata, Frame frame)
    {
        var columns = frame.Columns.Select(column => $"{column.Values.GetType().Name} {column.Name}");
        var kind = $"{metadata.Stage}\n{string.Join('\n', columns)}";
        var folder = store.PathOf(Pack.FolderOf(metadata.Stage));
        var pack = TakeIdle(kind) ?? store.Writing(() => new GrowingPack(folder, frame));
        try
        {
            store.Writing(() => pack.Add(metadata, frame));
        }
        catch
        {
            pack.Dispose();
            throw;
        }

        if (pack.IsFull)
        {
            Commit([pack]);
            return;
        }

        lock (idle)
            idle.Add(new OpenPack(kind, pack));
    }

    /// <summary>Call it between tasks, so that what one task gives lies together.</summary>
    /// <exception cref="StoreException">The store cannot be written.</exception>
    public void CommitIfDue()
    {
        List<GrowingPack> due;
        lock (idle)
        {
            var now = clock.GetElapsedTime(started);
            var pause = Math.Clamp(now.TotalSeconds / 5, ShortestPause.TotalSeconds, LongestPause.TotalSeconds);
            if (!hasEnded && (now - lastCommit).TotalSeconds < pause)
                return;
            lastCommit = now;
            due = idle.ConvertAll(open => open.Pack);
            idle.Clear();
        }

        Commit(due);
    }

    private GrowingPack? TakeIdle(string kind)
    {
        lock (idle)
        {
            var index = idle.FindLastIndex(open => open.Kind == kind);
            if (index < 0)
                return null;
            var pack = idle[index].Pack;
            idle.RemoveAt(index);
            return pack;
        }
    }

    private void Commit(List<GrowingPack> packs)
    {
        try
        {
            foreach (var pack in packs)
            {
                store.NoteWritten(store.Writing(pack.Commit));
                foreach (var entry in pack.Entries)
                    Committed?.Invoke(entry.Metadata);
            }
        }
        finally
        {
            packs.ForEach(pack => pack.Dispose());
        }
    }

    /// <param name="Kind">The stage and the columns of its artifacts.</param>
    private sealed record OpenPack(string Kind, GrowingPack Pack);
}
