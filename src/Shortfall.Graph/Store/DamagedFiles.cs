namespace Shortfall.Graph.Store;

/// <summary>A file of the store that fails a checksum.</summary>
/// <param name="Path">Relative to the store, with forward slashes.</param>
/// <param name="Artifacts">
/// Those of its artifacts that are damaged. Empty if not even its list of them can be read.
/// </param>
public sealed record DamagedFile(Stage Stage, string Path, IReadOnlyList<Artifact> Artifacts);

/// <summary>The damage that was noticed in a store, and is not yet removed. Thread-safe.</summary>
internal sealed class DamagedFiles
{
    private readonly List<DamagedFile> files = [];

    /// <summary>In the order of their paths.</summary>
    public IReadOnlyList<DamagedFile> All
    {
        get
        {
            lock (files)
                return files.Count == 0 ? [] : [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
        }
    }

    public void Add(Artifact artifact) => Add(new DamagedFile(artifact.Stage, artifact.Path, [artifact]));

    public void AddUnreadable(Stage stage, string path) => Add(new DamagedFile(stage, path, Artifacts: []));

    public void Remove(DamagedFile removed)
    {
        lock (files)
            files.RemoveAll(file => file.Path == removed.Path);
    }

    private void Add(DamagedFile found)
    {
        lock (files)
        {
            var index = files.FindIndex(file => file.Path == found.Path);
            if (index < 0)
                files.Add(found);
            else
                files[index] = found with { Artifacts = [.. files[index].Artifacts.Union(found.Artifacts)] };
        }
    }
}
