using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// Finds the arrays that other runs of the same build have submitted for the pieces that this run needs. Such a run
/// has usually lost its terminal. No lock guards an array: any number of runs may wait for it.
/// </summary>
internal static class EarlierArrays
{
    /// <summary>Moves pieces out of <paramref name="unassigned"/>, into the arrays that it returns.</summary>
    public static List<JobArray> PickUp(List<Work> unassigned, ArtifactStore store, string build, IClock clock)
    {
        var submissions = JobFolder.OpenSubmissions(store);
        if (submissions.Count == 0)
            return [];

        var neededByKey = unassigned.SelectMany(ArtifactRange.Of).ToLookup(artifact => artifact.Key);
        List<JobArray> arrays = [];
        foreach (var submission in submissions)
        {
            var folder = new JobFolder(store, submission.Name);
            var work = WorkOf(folder, submission.Tasks, build);
            var array = new JobArray(submission, folder, clock)
            {
                IsPickedUp = true,
                HasOtherWork = work.Exists(entry => !IsNeeded(entry.Artifact) && !entry.Artifact.IsIn(store)),
            };
            MovePieces(unassigned, array, work.ToLookup(entry => entry.Artifact.Key));
            if (!array.IsComplete)
                arrays.Add(array);
        }

        return arrays;

        bool IsNeeded(ArtifactRange artifact) => neededByKey[artifact.Key].Any(needed => needed.Contains(artifact));
    }

    /// <summary>Empty unless every task's file is there, and is for this build.</summary>
    private static List<TaskWork> WorkOf(JobFolder folder, int tasks, string build)
    {
        List<TaskWork> work = [];
        for (var task = 0; task < tasks; task++)
        {
            var ofTask = folder.WorkOf(task, build);
            if (ofTask.Count == 0)
                return [];
            work.AddRange(ofTask.Select(artifact => new TaskWork(task, artifact)));
        }

        return work;
    }

    /// <summary>Makes the array answer for each piece that one of its tasks computes in full.</summary>
    private static void MovePieces(List<Work> unassigned, JobArray array, ILookup<string, TaskWork> workByKey)
    {
        var pieces = unassigned.ToList();
        unassigned.Clear();
        foreach (var piece in pieces)
        {
            var tasks = ArtifactRange.Of(piece).Select(TaskWith).Distinct().ToList();
            var task = tasks.Count == 1 ? tasks[0] : null;
            if (task is null)
                unassigned.Add(piece);
            else
                array.Expect(task.Value, piece);
        }

        int? TaskWith(ArtifactRange artifact) =>
            workByKey[artifact.Key].FirstOrDefault(entry => entry.Artifact.Contains(artifact))?.Task;
    }

    private sealed record TaskWork(int Task, ArtifactRange Artifact);
}
