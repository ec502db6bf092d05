using System.Collections.Concurrent;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Running;

/// <summary>Runs work on this machine's threads.</summary>
public sealed class LocalExecutor(int jobs) : IExecutor
{
    private const double ShortestPartSeconds = 0.05;

    // A chunk that takes longer than this is stored as it goes, so that a run which is killed keeps its work.
    private static readonly TimeSpan LongestUnstored = TimeSpan.FromSeconds(5);

    internal Func<ArtifactStore, PackWriter> NewWriter { get; init; } = store => new PackWriter(store);

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    public TimeEstimate Estimate(IReadOnlyList<Work> work) =>
        TimeEstimate.Of(work, cores: Math.Min(jobs, Environment.ProcessorCount));

    public void Run(
        IReadOnlyList<Work> work,
        ArtifactStore store,
        Action<Work, Exception?> finished,
        CancellationToken cancellation
    )
    {
        // The last chunks are cut into a part for each thread, so that no thread idles at the end, and a study of one
        // chunk uses them all. The stored artifacts are the same.
        var firstShared = work.Count - jobs;
        var parts = work.Select((each, index) => new SharedWork(each, PartsOf(each, index < firstShared ? 1 : jobs)))
            .SelectMany(shared => Enumerable.Range(0, shared.Parts).Select(part => (Shared: shared, Part: part)))
            .ToList();

        var failedStudies = new ConcurrentDictionary<string, bool>();
        var memory = new MemoryGate(jobs);
        var pace = new Pace(Clock);
        var writer = NewWriter(store);
        writer.Gather(() => Threads.ForEach(parts, jobs, RunPart, cancellation));

        void RunPart((SharedWork Shared, int Part) next, CancellationToken stop)
        {
            var (shared, part) = next;
            var study = shared.Work.Study.Name;
            if (failedStudies.ContainsKey(study))
                return;
            try
            {
                Compute(shared, shared.RangeOf(part), stop);
                if (!shared.FinishPart())
                    return;
                Store(shared);
                finished(shared.Work, null);
            }
            catch (Exception exception) when (StudyFailure.IsOfOneStudy(exception))
            {
                failedStudies[study] = true;
                if (shared.Fail())
                    finished(shared.Work, exception);
            }
        }

        void Compute(SharedWork shared, ReplicationRange range, CancellationToken stop)
        {
            var unstoredSince = Clock.GetTimestamp();
            foreach (var slice in pace.SlicesOf(shared.Work, range))
            {
                memory.Run(shared.Work.Node.Bytes, () => shared.Compute(slice, store, stop));
                if (slice.End < range.End && Clock.GetElapsedTime(unstoredSince) >= LongestUnstored)
                {
                    Store(shared);
                    unstoredSince = Clock.GetTimestamp();
                }
            }
        }

        void Store(SharedWork shared)
        {
            var computed = shared.TakeComputed();
            memory.Run(bytes: 0, () => shared.AddTo(writer, computed));
            writer.CommitIfDue();
        }
    }

    private static int PartsOf(Work work, int threads)
    {
        if (!work.Node.Kind.IsDivisible)
            return 1;
        var worthwhile = (int)(work.Seconds / ShortestPartSeconds);
        return Math.Clamp(worthwhile, 1, Math.Min(threads, work.Range.Count));
    }
}
