using System.Collections.Concurrent;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Running;

/// <summary>Runs work on this machine's threads.</summary>
public sealed class LocalExecutor(int jobs) : IExecutor
{
    private const double ShortestPartSeconds = 0.05;

    internal Func<ArtifactStore, PackWriter> NewWriter { get; init; } = store => new PackWriter(store);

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
                memory.Run(shared.Work.Node.Bytes, () => shared.Compute(part, store, stop));
                if (!shared.FinishPart())
                    return;
                memory.Run(bytes: 0, () => shared.AddTo(writer));
                writer.CommitIfDue();
                finished(shared.Work, null);
            }
            catch (Exception exception) when (StudyFailure.IsOfOneStudy(exception))
            {
                failedStudies[study] = true;
                if (shared.Fail())
                    finished(shared.Work, exception);
            }
        }
    }

    private static int PartsOf(Work work, int threads)
    {
        if (!work.Node.Kind.IsDivisible)
            return 1;
        var worthwhile = (int)(work.Seconds / ShortestPartSeconds);
        return Math.Clamp(worthwhile, 1, Math.Min(threads, work.Range.Count));
    }

    /// <summary>Work that threads compute in parts. The one that finishes the last part stores it.</summary>
    private sealed class SharedWork(Work work, int parts)
    {
        private readonly IReadOnlyList<Frame>[] framesByPart = new IReadOnlyList<Frame>[parts];
        private int finishedParts;
        private int failures;

        public Work Work => work;

        public int Parts => parts;

        public void Compute(int part, ArtifactStore store, CancellationToken stop) =>
            framesByPart[part] = work.Node.Run(work with { Range = RangeOf(part) }, store, stop);

        /// <returns>Whether this was the last.</returns>
        public bool FinishPart() => Interlocked.Increment(ref finishedParts) == parts;

        /// <returns>Whether this is its first failure.</returns>
        public bool Fail() => Interlocked.Increment(ref failures) == 1;

        public void AddTo(PackWriter writer)
        {
            for (var i = 0; i < framesByPart[0].Count; i++)
            {
                var state = work.Nodes[i];
                var frame = Frame.Join(work.Range, framesByPart.Select((frames, part) => (RangeOf(part), frames[i])));
                writer.Add(new ArtifactMetadata(state.Node.Stage, state.Key!, state.Node.Recipe, work.Range), frame);
            }
            Array.Clear(framesByPart);
        }

        private ReplicationRange RangeOf(int part) => new(StartOf(part), StartOf(part + 1));

        private int StartOf(int part) => work.Range.Start + (int)((long)work.Range.Count * part / parts);
    }
}
