using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// The numbers in a checked archive. They are found by task and not by key, so any version of Shortfall can use them.
/// </summary>
internal sealed class StoredResults(ArchiveReader archive)
{
    /// <exception cref="InvalidDataException">The archive lacks it.</exception>
    public Frame Of(Node node, string study)
    {
        if (!archive.Index.Artifacts.TryGetValue(ArchivedArtifact.TaskOf(node, study), out var name))
            throw new InvalidDataException($"{study}: the archive has no results for {node.Name} as it is now defined");
        return Decode(name);
    }

    /// <param name="name">An artifact's name in the archive.</param>
    public Frame Decode(string name)
    {
        var content = archive.Read(name);
        try
        {
            return ParquetFormat.Decode(content).Frame;
        }
        catch (Exception exception)
        {
            // Parquet.Net has no one exception for a file that it cannot read.
            throw new InvalidDataException(
                $"{name} is not an artifact that this version can read: {exception.Message}",
                exception
            );
        }
    }
}
