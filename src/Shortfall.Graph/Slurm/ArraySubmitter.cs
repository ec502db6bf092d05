using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// Turns pieces into a job array that the cluster accepts. A site's submit limit counts each task, and the user's other
/// jobs too, so only <c>sbatch</c> can tell how many tasks fit. After each refusal the array is halved. If even one
/// task is refused, the submitter waits for room.
/// </summary>
internal sealed class ArraySubmitter(SlurmExecutor cluster, ArtifactStore store, ControllerOutage outage)
{
    // A task should outlast its scheduling and start-up by far, yet a small study should still spread out.
    private const double SecondsPerTask = 30;
    private const int MinTasks = 8;
    private const int MaxTasks = 1000;

    // Halving makes tasks longer, up to this. The rest waits for the next array, for which there may be more room.
    private const double MaxSecondsPerLengthenedTask = 600;

    private int? arrayLimit;
    private int? tasksAfterRefusal;
    private Backoff attempts = new(cluster.Clock);
    private bool hasReportedWait;

    public static int TaskCount(double seconds, int arrayLimit)
    {
        var wanted = (int)Math.Clamp(Math.Ceiling(seconds / SecondsPerTask), MinTasks, MaxTasks);
        return Math.Max(1, Math.Min(arrayLimit, wanted));
    }

    /// <summary>Makes at most one submission, and takes its pieces off the front of the list.</summary>
    /// <returns>Null if nothing was submitted: call again later.</returns>
    /// <exception cref="SlurmException">The cluster will never take the job, as for an unknown partition.</exception>
    public JobArray? TrySubmit(List<Work> unassigned)
    {
        if (!attempts.IsDue)
            return null;
        arrayLimit ??= AskForArrayLimit();
        if (arrayLimit is null)
            return null;

        var tasks = NextTasks(unassigned, arrayLimit.Value);
        var array = Submit(tasks);
        if (array is null)
            return null;

        foreach (var (task, pieces) in tasks.Index())
            pieces.ForEach(piece => array.Expect(task, piece));
        unassigned.RemoveRange(0, tasks.Sum(task => task.Count));
        array.Polls.Postpone();
        tasksAfterRefusal = null;
        attempts = new Backoff(cluster.Clock);
        hasReportedWait = false;
        return array;
    }

    private int? AskForArrayLimit()
    {
        try
        {
            var limit = cluster.Slurm.MaxArraySize(cluster.Resources.Clusters);
            outage.NoteAnswer();
            return limit;
        }
        catch (SlurmException failure) when (failure.IsUnanswered)
        {
            outage.NoteFailure(failure);
            attempts.Postpone();
            return null;
        }
    }

    private List<List<Work>> NextTasks(List<Work> unassigned, int limit)
    {
        var seconds = unassigned.Sum(piece => piece.Seconds);
        var usualCount = TaskCount(seconds, limit);
        if (tasksAfterRefusal is null)
            return Shard.Assign(unassigned, usualCount, cost: piece => piece.Seconds);

        var count = tasksAfterRefusal.Value;
        var secondsLeft = count * Math.Max(MaxSecondsPerLengthenedTask, seconds / usualCount);
        List<Work> taken = [];
        foreach (var piece in unassigned)
        {
            secondsLeft -= piece.Seconds;
            if (secondsLeft < 0 && taken.Count >= count)
                break;
            taken.Add(piece);
        }

        return Shard.Assign(taken, count, cost: piece => piece.Seconds);
    }

    private JobArray? Submit(List<List<Work>> tasks)
    {
        var submission = new Submission(JobFolder.NewName(), tasks.Count, cluster.Resources.Clusters)
        {
            Resources = cluster.Resources.Checksum,
        };
        var folder = new JobFolder(store, submission.Name);
        folder.Create(submission, cluster.Command, tasks);
        try
        {
            submission = cluster.Slurm.Submit(submission, folder.Script, cluster.Resources);
        }
        catch (SlurmException failure) when (failure.IsUnanswered)
        {
            // Submitting again could run everything twice. The queue will show whether the job arrived.
            cluster.Observer?.Warn($"looking in the queue for {submission.Label}, since {failure.Message}");
            return new JobArray(submission, folder, cluster.Clock) { Doubt = failure.Message };
        }
        catch (SlurmException failure) when (failure.IsTooManyJobs)
        {
            folder.Delete();
            NoteRefusal(tasks.Count, failure);
            return null;
        }
        catch (IOException)
        {
            folder.Delete();
            throw;
        }

        folder.Update(submission);
        cluster.Observer?.Inform($"submitted {submission.Label} (tasks: {tasks.Count})");
        return new JobArray(submission, folder, cluster.Clock);
    }

    private void NoteRefusal(int tasks, SlurmException failure)
    {
        if (tasks > 1)
        {
            if (tasksAfterRefusal is null)
                cluster.Observer?.Inform($"Slurm refuses {tasks} tasks at once; trying fewer ({failure.Message})");
            tasksAfterRefusal = tasks / 2;
            return;
        }

        if (!hasReportedWait)
            cluster.Observer?.Warn($"Slurm takes no more jobs; waiting until it does ({failure.Message})");
        hasReportedWait = true;
        attempts.Postpone();
    }
}
