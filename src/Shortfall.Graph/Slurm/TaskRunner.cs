using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// Does one array task's work on one core, and notes each stored artifact in the task's log. It writes about one file a
/// minute, so that a thousand tasks do not swamp a shared file system.
/// </summary>
public sealed class TaskRunner(ArtifactStore store, TextWriter log)
{
    /// <summary>If it is cancelled, it first stores what it has finished.</summary>
    /// <param name="taskFile">See <see cref="ArrayTask"/>.</param>
    /// <param name="build">Identifies this process's code.</param>
    /// <returns>The first failure of each study.</returns>
    public List<StudyFailure> Run(
        string taskFile,
        string build,
        IReadOnlyList<StudyGraph> studies,
        CancellationToken cancellation
    ) => Run(ArrayTask.Read(taskFile, build, studies, store), cancellation);

    internal List<StudyFailure> Run(IReadOnlyList<Work> work, CancellationToken cancellation)
    {
        // The run that submitted the task may be gone, so the task itself tells gc that it is writing.
        using var heartbeat = new Heartbeat(store);
        List<StudyFailure> failures = [];
        new LocalExecutor(jobs: 1) { NewWriter = NewWriter }.Run(work, store, NoteFailure, cancellation);
        return failures;

        void NoteFailure(Work finished, Exception? cause)
        {
            if (cause is not null)
                failures.Add(new StudyFailure(finished.Study, finished.Node, cause));
        }
    }

    private PackWriter NewWriter(ArtifactStore target) =>
        new(target)
        {
            ShortestPause = PackWriter.LongestPause,
            Committed = artifact => log.Write($"{TaskLog.StoredLine(artifact)}\n"),
        };
}
