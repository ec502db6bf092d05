using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// Sees some pieces of work through the cluster. A piece is done when its artifacts are in the store, whatever became
/// of its task, so exit codes and accounting are not needed. The queue only tells when to stop waiting for a piece and
/// submit it again. An error leaves the arrays running, for the next run to pick up; an interruption cancels them.
/// An array that can never start is cancelled too.
/// </summary>
/// <remarks>
/// The store is looked at every second at first, and every 30 s after five minutes. <see cref="Backoff"/> spaces out
/// the calls of <c>squeue</c>, and <see cref="JobArray"/> says how long a missing file is awaited.
/// </remarks>
internal sealed class ClusterRun
{
    private const int MaxSubmissionsWithoutProgress = 4;

    private readonly SlurmExecutor cluster;
    private readonly ArtifactStore store;
    private readonly Action<Work, Exception?> finished;
    private readonly ControllerOutage outage;
    private readonly ArraySubmitter submitter;

    // Each unfinished piece is either unassigned, or awaited from one of the arrays.
    private readonly List<Work> unassigned = [];
    private readonly List<JobArray> arrays = [];
    private readonly Dictionary<Work, int> submissionsWithoutProgress = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> reportedWaits = [];
    private TimeSpan lastSubmittedAt;

    public ClusterRun(SlurmExecutor cluster, ArtifactStore store, Action<Work, Exception?> finished)
    {
        this.cluster = cluster;
        this.store = store;
        this.finished = finished;
        outage = new ControllerOutage(cluster.Clock, cluster.Observer);
        submitter = new ArraySubmitter(cluster, store, outage);
        lastSubmittedAt = cluster.Clock.Now;
    }

    public void Run(IReadOnlyList<Work> pieces, CancellationToken cancellation)
    {
        unassigned.AddRange(pieces);
        arrays.AddRange(EarlierArrays.PickUp(unassigned, store, cluster.Command.Build, cluster.Clock));
        foreach (var array in arrays)
            cluster.Observer?.Inform($"picked up {array.Submission.Label}, which an earlier run submitted");

        try
        {
            while (unassigned.Count > 0 || arrays.Count > 0)
                Step(cancellation);
        }
        catch (Exception exception)
            when (cancellation.IsCancellationRequested && exception is OperationCanceledException or IOException)
        {
            // Ctrl-C also reaches whichever of Slurm's commands is running, which then fails.
            arrays.ForEach(Abandon);
            throw new OperationCanceledException(cancellation);
        }
        catch (Exception exception) when (AtomicFile.IsFileError(exception))
        {
            arrays.ForEach(WarnOfRunningJob);
            throw;
        }
    }

    private void Step(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        SubmitNextArray();

        // The longer an array takes, the less often the file system is asked.
        var waited = cluster.Clock.Now - lastSubmittedAt;
        var pauseSeconds = Math.Clamp(waited.TotalSeconds / 10, min: 1, max: 30);
        cluster.Clock.Wait(TimeSpan.FromSeconds(pauseSeconds), cancellation);

        // The queue comes first, so that the store has all that an array wrote before it left.
        foreach (var array in arrays.FindAll(array => array.Polls.IsDue))
            Poll(array);
        store.Refresh(trustsNewPacks: true);
        foreach (var array in arrays.ToList())
            Collect(array);
    }

    /// <summary>A run has one array of its own in the queue at a time.</summary>
    private void SubmitNextArray()
    {
        if (unassigned.Count == 0 || arrays.Exists(array => !array.IsPickedUp))
            return;
        var submitted = submitter.TrySubmit(unassigned);
        if (submitted is null)
            return;
        arrays.Add(submitted);
        lastSubmittedAt = cluster.Clock.Now;
    }

    private void Poll(JobArray array)
    {
        try
        {
            var entries = cluster.Slurm.Queued(array.Submission);
            outage.NoteAnswer();
            array.NoteQueue(isQueued: entries.Count > 0);
            ActOnWaits(array, entries);
        }
        catch (SlurmException failure)
        {
            outage.NoteFailure(failure);
        }

        array.Polls.Postpone();
    }

    /// <summary>Says why an array waits, and gives it up if waiting is of no use.</summary>
    /// <exception cref="IOException">This run's own array can never start.</exception>
    private void ActOnWaits(JobArray array, IReadOnlyList<QueueEntry> entries)
    {
        var label = array.Submission.Label;
        var reasons = entries.Select(entry => entry.Reason).Distinct().ToList();
        var isHeldUp = entries.Count > 0 && entries.All(entry => entry.IsPending) && !reasons.All(WaitReasons.IsUsual);
        var lasting = reasons.Find(reason => WaitReasons.IsForGood(reason, cluster.Resources.Partition));
        var isStuck = isHeldUp && lasting is not null;
        if (isStuck && !array.IsPickedUp)
        {
            arrays.Remove(array);
            Cancel(array);
            throw new IOException(
                $"{label} can never start: {lasting}. Run again with another --time, --memory, --partition or --account"
            );
        }

        // What holds up an earlier run's array may not hold up one with this run's resources.
        var asksForOther = array.Submission.Resources != cluster.Resources.Checksum;
        if (isStuck || (isHeldUp && asksForOther && !array.HasOtherWork))
        {
            cluster.Observer?.Inform($"replacing {label}, which is held up: {English.List(reasons)}");
            arrays.Remove(array);
            Cancel(array);
            unassigned.AddRange(array.MissingByTask.SelectMany(task => task));
            return;
        }

        foreach (var reason in reasons.Where(reason => !WaitReasons.IsUsual(reason) && reportedWaits.Add(reason)))
            cluster.Observer?.Inform($"{label} is waiting: {reason}");
    }

    private void Collect(JobArray array)
    {
        FinishStored(array, evenInPart: false);

        if (array.IsComplete)
        {
            arrays.Remove(array);
            TidyUp(array);
        }
        else if (array.HasLostTheRest())
        {
            arrays.Remove(array);
            array.Folder.Close();
            // A slow script's task may have run out of time within a chunk.
            FinishStored(array, evenInPart: true);
            RetryOrFail(array);
        }
    }

    private void FinishStored(JobArray array, bool evenInPart)
    {
        foreach (var piece in array.TakeStored(store, evenInPart))
        {
            outage.NoteProgress();
            finished(piece, null);
        }
    }

    private void TidyUp(JobArray array)
    {
        if (array.HasOtherWork)
            return;

        // Tasks still wait only if another run has done their work.
        AtomicFile.Try(() =>
        {
            if (!outage.IsOngoing && cluster.Slurm.Queued(array.Submission).Any(entry => entry.IsPending))
                cluster.Slurm.Cancel(array.Submission);
        });
        array.Folder.Delete();
    }

    /// <summary>
    /// A task that stored something, and then perhaps ran out of time, does not count against its other pieces.
    /// </summary>
    private void RetryOrFail(JobArray array)
    {
        var countBefore = unassigned.Count;
        string? firstCause = null;
        foreach (var task in array.MissingByTask)
        {
            var cause = array.FailureOf(task.Key);
            var counts = !array.IsPickedUp && !array.HasMadeProgress(task.Key);
            foreach (var piece in task)
            {
                var submissions = submissionsWithoutProgress.GetValueOrDefault(piece) + (counts ? 1 : 0);
                submissionsWithoutProgress[piece] = submissions;
                if (submissions < MaxSubmissionsWithoutProgress)
                {
                    unassigned.Add(piece);
                    firstCause ??= cause;
                }
                else
                {
                    var message = $"unfinished after {submissions} submissions without progress; {cause}";
                    var change = piece.Nodes.SelectMany(state => state.ChangedDependencies(store)).FirstOrDefault();
                    var hint = change is null ? "" : $". The nodes need the packages that are here: {change}";
                    finished(piece, new IOException(message + hint));
                }
            }
        }

        var retried = unassigned.Count - countBefore;
        if (retried > 0)
            cluster.Observer?.Warn($"resubmitting the unfinished work ({retried}); {firstCause}");
    }

    private void Abandon(JobArray array)
    {
        if (array.HasOtherWork)
            cluster.Observer?.Inform($"{array.Submission.Label} runs on, because it also has other work");
        else
            Cancel(array);
    }

    private void Cancel(JobArray array)
    {
        try
        {
            cluster.Slurm.Cancel(array.Submission);
            array.Folder.Delete();
        }
        catch (IOException exception)
        {
            cluster.Observer?.Warn(exception.Message);
            WarnOfRunningJob(array);
        }
    }

    private void WarnOfRunningJob(JobArray array) =>
        cluster.Observer?.Warn(
            $"{array.Submission.Label} may still be running. Run this command again to pick it up, "
                + $"or end it with: {SlurmClient.CancelCommand(array.Submission)}"
        );
}
