using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>A job array that a run waits for, and the pieces that the run still expects of each of its tasks.</summary>
internal sealed class JobArray(Submission submission, JobFolder folder, IClock clock)
{
    // NFS remembers for up to a minute that a file was missing.
    private static readonly TimeSpan FileSystemDelay = TimeSpan.FromSeconds(90);

    private readonly List<AwaitedPiece> awaited = [];
    private readonly HashSet<int> tasksWithProgress = [];
    private TimeSpan? leftQueueAt;

    public Submission Submission => submission;

    public JobFolder Folder => folder;

    /// <summary>When to look for it in the queue.</summary>
    public Backoff Polls { get; } = new(clock);

    /// <summary>Whether another run submitted it.</summary>
    public bool IsPickedUp { get; init; }

    /// <summary>Whether it also has work that this run does not need. Then it is left to do that work.</summary>
    public bool HasOtherWork { get; init; }

    /// <summary>What <c>sbatch</c> said if it got no answer, until the job shows that it has arrived.</summary>
    public string? Doubt { get; set; }

    /// <summary>In the order of the tasks.</summary>
    public IEnumerable<IGrouping<int, Work>> MissingByTask =>
        awaited.GroupBy(entry => entry.Task, entry => entry.Piece).OrderBy(task => task.Key);

    public bool IsComplete => awaited.Count == 0;

    public void Expect(int task, Work piece) => awaited.Add(new AwaitedPiece(task, piece, ArtifactRange.Of(piece)));

    /// <summary>Stops waiting for the pieces that have reached the store, and returns them.</summary>
    /// <param name="evenInPart">Whether some rows are enough. The engine then plans the others anew.</param>
    public List<Work> TakeStored(ArtifactStore store, bool evenInPart)
    {
        var byIsStored = awaited.ToLookup(entry => entry.IsIn(store, evenInPart));
        awaited.Clear();
        awaited.AddRange(byIsStored[false]);
        tasksWithProgress.UnionWith(byIsStored[true].Select(entry => entry.Task));
        if (tasksWithProgress.Count > 0)
            Doubt = null;
        return [.. byIsStored[true].Select(entry => entry.Piece)];
    }

    public bool HasMadeProgress(int task) => tasksWithProgress.Contains(task);

    public void NoteQueue(bool isQueued)
    {
        if (isQueued)
        {
            leftQueueAt = null;
            Doubt = null;
        }
        else
        {
            leftQueueAt ??= clock.Now;
        }
    }

    /// <summary>
    /// Whether the missing pieces will not come: the array has left the queue, and either the logs say so, or the file
    /// system has had time to show every file.
    /// </summary>
    public bool HasLostTheRest()
    {
        if (leftQueueAt is null)
            return false;
        if (clock.Now - leftQueueAt >= FileSystemDelay)
            return true;
        foreach (var task in awaited.GroupBy(entry => entry.Task))
        {
            var log = folder.LogOf(task.Key);
            if (!task.All(entry => log.RulesOut(entry.Work)))
                return false;
        }

        return true;
    }

    /// <summary>Why a task left pieces unfinished.</summary>
    public string FailureOf(int task) => Doubt ?? $"of task {task}, {folder.LogOf(task).Failure}";

    private sealed record AwaitedPiece(int Task, Work Piece, IReadOnlyList<ArtifactRange> Work)
    {
        public bool IsIn(ArtifactStore store, bool evenInPart) =>
            Piece
                .Nodes.Zip(Work)
                .All(each =>
                {
                    var (state, wanted) = each;
                    var found = state.Node.Current(store, wanted.Key);
                    return wanted.IsIn(found) || (evenInPart && found.Any(wanted.Overlaps));
                });
    }
}
