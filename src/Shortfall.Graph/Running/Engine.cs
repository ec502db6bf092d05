using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Running;

/// <summary>How many artifacts a stage has computed, has found in the store, and has failed to compute.</summary>
public readonly record struct ArtifactCounts(int Ran, int Cached, int Failed);

/// <summary>
/// Brings studies up to date. It scans, hands the executor the work that is ready, and scans again, until nothing is
/// left. So it needs no plan for an artifact that is lost on the way, or for a study that fails: the next scan shows
/// what is still to do. An instance serves one run, and one thread calls it.
/// </summary>
public sealed class Engine : IDisposable
{
    private const int MostAttempts = 4;
    private const string AdviceOnMemory = "use smaller samples, fewer methods or resamples, or more memory";

    private readonly IReadOnlyList<StudyGraph> studies;
    private readonly ArtifactStore store;
    private readonly IExecutor executor;
    private readonly IRunObserver? observer;
    private readonly Heartbeat heartbeat;
    private readonly HashSet<string> reportedDamage = [];

    // What has become of the work so far. The executor's threads write these under the lock.
    private readonly Lock outcomes = new();
    private readonly Dictionary<Node, Exception> causes = [];
    private readonly Dictionary<string, List<ReplicationRange>> computed = [];
    private readonly Dictionary<Stage, ArtifactCounts> counts = [];

    private Scan? scan;

    /// <summary>Tells <c>gc</c> that these studies are running, and scans the store.</summary>
    public Engine(IReadOnlyList<StudyGraph> studies, ArtifactStore store, IExecutor executor, IRunObserver? observer)
    {
        this.studies = studies;
        this.store = store;
        this.executor = executor;
        this.observer = observer;
        heartbeat = new Heartbeat(store);
        foreach (var study in studies)
            RunRecord.Save(store, study, Scan);

        // The user has edited nothing for these, and would not know why a study runs.
        foreach (var change in Scan.States.SelectMany(state => state.ChangedDependencies(store)).Distinct())
            observer?.Inform($"{change}, so what used it runs again");
    }

    /// <summary>The store as the work so far has left it.</summary>
    public Scan Scan => scan ??= ScanAndRemoveDamage();

    /// <summary>At most one for each study, in the studies' order.</summary>
    public IReadOnlyList<StudyFailure> Failures =>
        [.. studies.Select(study => Scan[study.Goal]).Where(goal => goal.IsBlocked).Select(FailureOf)];

    /// <summary>Whether anything can run in this stage, or in an earlier one.</summary>
    public bool HasWork(Stage stage) => NextWork(stage).Count > 0;

    /// <summary>
    /// Runs a stage, after whatever is left of the earlier ones. A study that fails does not stop the others.
    /// </summary>
    /// <exception cref="StoreException">The store cannot be written.</exception>
    public void Run(Stage stage, CancellationToken cancellation)
    {
        try
        {
            for (var work = NextWork(stage); work.Count > 0; work = NextWork(stage))
            {
                cancellation.ThrowIfCancellationRequested();
                scan = null;
                RunOrGiveUp(work, cancellation);
            }
        }
        finally
        {
            observer?.Ended();
        }
    }

    public ArtifactCounts CountsOf(Stage stage)
    {
        var stored = Scan.ArtifactsOf(stage);
        var cached = computed.Count == 0 ? stored.Count : stored.Count(artifact => !WasComputed(artifact));
        return counts.GetValueOrDefault(stage) with { Cached = cached };
    }

    public void Dispose()
    {
        store.SaveChecks();
        heartbeat.Dispose();
    }

    /// <summary>The work of the earliest stage that has any.</summary>
    private List<Work> NextWork(Stage lastStage)
    {
        List<Work> work = [];
        for (var stage = Stage.Simulate; stage <= lastStage && work.Count == 0; stage++)
            work.AddRange(Scan.WorkOf(stage).Where(executor.Takes));
        return work;
    }

    private void RunOrGiveUp(List<Work> work, CancellationToken cancellation)
    {
        var hopeless = work.FindAll(each => AttemptsOf(each) >= MostAttempts);
        if (hopeless.Count > 0)
        {
            hopeless.ForEach(each => Record(each, new IOException(WhyHopeless(each))));
            return;
        }

        observer?.Started(work[0].Node.Stage, work.Count, cost: work.Sum(each => each.Seconds));
        observer?.Estimated(executor.Estimate(work));
        executor.Run(work, store, Record, cancellation);
        store.Refresh();
    }

    private string WhyHopeless(Work work) =>
        work.Nodes.SelectMany(state => state.ChangedDependencies(store)).FirstOrDefault() is { } change
            ? $"its results are out of date as soon as they are stored: {change}"
            : $"its artifacts keep getting damaged or removed in {store.Root}";

    private int AttemptsOf(Work work) =>
        work.Keys.Max(key => computed.GetValueOrDefault(key)?.Count(range => range.Start == work.Range.Start) ?? 0);

    // A slow chunk is stored as several artifacts.
    private bool WasComputed(Artifact artifact) =>
        computed.GetValueOrDefault(artifact.Key)?.Exists(range => range.Holds(artifact.Range.Start)) ?? false;

    private void Record(Work work, Exception? cause)
    {
        lock (outcomes)
        {
            var stage = work.Node.Stage;
            var artifacts = work.Node.Kind.IsCounted ? work.Nodes.Count : 0;
            var before = counts.GetValueOrDefault(stage);
            if (cause is null)
            {
                counts[stage] = before with { Ran = before.Ran + artifacts };
                CountAttempt(work);
            }
            else if (cause is LostArtifactException)
            {
                // A disk that has spoilt one file unnoticed may have spoilt others.
                store.DistrustEarlierChecks();
                CountAttempt(work);
            }
            else
            {
                counts[stage] = before with { Failed = before.Failed + artifacts };
                foreach (var state in work.Nodes)
                    causes.TryAdd(state.Node, cause);
            }
        }
        observer?.Advanced(work.Seconds);
    }

    private void CountAttempt(Work work)
    {
        foreach (var key in work.Keys)
        {
            computed.TryAdd(key, []);
            computed[key].Add(work.Range);
        }
    }

    private Scan ScanAndRemoveDamage()
    {
        var found = Scan.Of(studies, store, causes.ContainsKey);
        var removed = store.RemoveDamaged();
        foreach (var file in removed.Where(file => reportedDamage.Add(file.Path)))
            observer?.Warn($"{store.PathOf(file.Path)} is damaged, and is computed again");

        // What was intact in a damaged pack has moved to a new one.
        return removed.Count == 0 ? found : Scan.Of(studies, store, causes.ContainsKey);
    }

    /// <summary>Follows a blocked node's inputs to the one that has failed.</summary>
    private StudyFailure FailureOf(NodeState blocked)
    {
        if (causes.TryGetValue(blocked.Node, out var cause))
        {
            if (NotEnoughMemoryException.IsCauseOf(cause))
                cause = NotEnoughMemoryException.RanOut(AdviceOnMemory);
            return new StudyFailure(blocked.Study, blocked.Node, cause);
        }

        var failure = FailureOf(blocked.Inputs.First(input => input.IsBlocked));
        if (failure.Study == blocked.Study)
            return failure;
        var message = $"it needs {failure.Study.Name}, which has failed";
        cause = failure.IsBadInput ? new InputException(message) : new IOException(message);
        return new StudyFailure(blocked.Study, blocked.Node, cause);
    }
}
