using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// Runs work on a Slurm cluster that shares the store's file system. It holds what stays the same from one
/// <see cref="ClusterRun"/> to the next.
/// </summary>
/// <remarks>
/// Simulations run on the cluster or not at all. Other work runs here if it is too short to wait in a queue for, and if
/// the cluster has failed at it, so that the user sees the error itself. Reports count as taking no time.
/// </remarks>
/// <param name="here">Runs what the cluster does not.</param>
public sealed class SlurmExecutor(TaskCommand command, SlurmResources resources, IExecutor here, IRunObserver? observer)
    : IExecutor
{
    private const double LeastSecondsForCluster = 1;

    internal TaskCommand Command => command;

    internal SlurmResources Resources => resources;

    internal SlurmClient Slurm { get; init; } = new(new InstalledSlurm());

    internal IClock Clock { get; init; } = new SystemClock();

    internal IRunObserver? Observer => observer;

    public TimeEstimate Estimate(IReadOnlyList<Work> work) =>
        IsForCluster(work) ? TimeEstimate.Of(work, cores: 1) with { IsForCluster = true } : here.Estimate(work);

    public void Run(
        IReadOnlyList<Work> work,
        ArtifactStore store,
        Action<Work, Exception?> finished,
        CancellationToken cancellation
    )
    {
        List<Work> left = [];
        if (IsForCluster(work))
            new ClusterRun(this, store, FinishOrLeave).Run(work, cancellation);
        else
            left.AddRange(work);
        here.Run(left, store, finished, cancellation);

        void FinishOrLeave(Work ended, Exception? cause)
        {
            if (cause is null || IsSimulation(ended))
            {
                finished(ended, cause);
                return;
            }
            if (left.Count == 0)
                observer?.Warn($"running here what the cluster did not: {cause.Message}");
            left.Add(ended);
        }
    }

    private static bool IsForCluster(IReadOnlyList<Work> work) =>
        work.Any(IsSimulation) || work.Sum(each => each.Seconds) >= LeastSecondsForCluster;

    private static bool IsSimulation(Work work) => work.Node.Stage == Stage.Simulate;
}
