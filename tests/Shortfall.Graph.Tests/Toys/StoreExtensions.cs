using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Toys;

/// <summary>Reaches into a store without any node.</summary>
internal static class StoreExtensions
{
    /// <summary>Puts an artifact into a file of its own, as unpacking an archive does.</summary>
    public static Artifact Add(this ArtifactStore store, ArtifactFile file)
    {
        // A file that has only just been written is never remembered as checked.
        AtomicFile.Write(store.PathOf(file.Artifact), file.Content, modified: DateTime.UtcNow - CheckedFiles.Tick);
        return file.Artifact;
    }

    public static IReadOnlyList<Artifact> ChunksOf(this ArtifactStore store, Recipe series) =>
        store.Find(Stage.Simulate, Keys.OfSeries(series));

    public static ArtifactSet FirstRowsOf(this ArtifactStore store, Recipe series, int replications) =>
        ArtifactSet.Of(store.ChunksOf(series), replications);
}
