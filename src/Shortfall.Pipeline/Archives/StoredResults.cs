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
        var (frame, metadata) = Decode(name);
        if (!ArchivedArtifact.AreAlike(metadata.Recipe, node.Recipe))
            throw new InvalidDataException($"{study}: {ArchiveLayout.Index} lists other results for {node.Name}");
        return frame;
    }

    /// <param name="name">An artifact's name in the archive.</param>
    public DescribedFrame Decode(string name)
    {
        var content = archive.Read(name);
        try
        {
            var artifact = ParquetFormat.Decode(content);
            return IsWellFormed(artifact.Frame)
                ? artifact
                : throw new FormatException("a column is repeated, or a value is null");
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

    private static bool IsWellFormed(Frame frame)
    {
        var names = frame.Columns.Select(column => column.Name).ToHashSet();
        var hasNull = frame.Columns.Any(column => column.Values is object?[] values && values.Contains(null));
        return names.Count == frame.Columns.Count && !hasNull;
    }
}
