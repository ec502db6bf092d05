using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Running;

/// <summary>Runs the work of any node: here, as one shard, or on a cluster.</summary>
public interface IExecutor
{
    /// <summary>False for work that it leaves to other runs.</summary>
    bool Takes(Work work) => true;

    TimeEstimate Estimate(IReadOnlyList<Work> work);

    /// <summary>
    /// Returns when the artifacts are in the store. Once some of a study's work has failed, it may leave out the rest.
    /// </summary>
    /// <param name="finished">Called from any thread for each piece that has run, with null or why it failed.</param>
    /// <exception cref="StoreException">The store cannot be written.</exception>
    void Run(
        IReadOnlyList<Work> work,
        ArtifactStore store,
        Action<Work, Exception?> finished,
        CancellationToken cancellation
    );
}
