using System.Collections.Concurrent;
using System.IO.Enumeration;

namespace Shortfall.Graph.Store;

/// <summary>
/// The artifacts that have a file each: receipts, and the series and summaries of store format 1, which archives hold
/// too. Each subfolder is listed once until <see cref="Refresh"/>. Thread-safe.
/// </summary>
internal sealed class LooseFiles(ArtifactStore store, CheckedFiles checkedFiles, DamagedFiles damaged)
{
    private readonly ConcurrentDictionary<string, Lazy<Dictionary<string, FilesOfKey>>> folders = [];

    private readonly ConcurrentDictionary<Stage, bool> hasFolder = [];

    /// <summary>The intact artifacts with this key.</summary>
    public IReadOnlyList<Artifact> Find(Stage stage, string key)
    {
        if (!hasFolder.GetOrAdd(stage, HasFolder))
            return [];
        var contents = folders.GetOrAdd(Artifact.FolderOf(stage, key), ListLazily, stage);
        if (!contents.Value.TryGetValue(key, out var entry))
            return [];
        lock (entry)
        {
            if (!entry.IsChecked)
                entry.Artifacts.RemoveAll(artifact => !IsIntact(artifact));
            entry.IsChecked = true;
            return entry.Artifacts;
        }
    }

    /// <summary>Every artifact of a stage as the disk has it now, unchecked.</summary>
    public IEnumerable<Artifact> List(Stage stage) => Enumerate(stage, Artifact.FolderOf(stage), recurse: true);

    public void Refresh()
    {
        folders.Clear();
        hasFolder.Clear();
    }

    public void Add(ArtifactFile file)
    {
        var path = store.PathOf(file.Artifact);

        // Backdated, so that even an immediate change to the file shows in its time.
        store.Writing(() => AtomicFile.Write(path, file.Content, modified: DateTime.UtcNow - CheckedFiles.Tick));
        checkedFiles.Add(file.Artifact.Checksum, new FileInfo(path));
    }

    /// <summary>Null if the file is damaged or gone.</summary>
    public Frame? Read(Artifact artifact)
    {
        var content = ReadChecked(artifact);
        if (content is null)
            return null;
        var (frame, metadata) = ParquetFormat.Decode(content);
        if (metadata.Key == artifact.Key && metadata.Range == artifact.Range)
            return frame;
        damaged.Add(artifact);
        return null;
    }

    public IReadOnlyList<Dependency> UsedBy(Artifact artifact)
    {
        using var file = AtomicFile.TryOpen(store.PathOf(artifact));
        return file is null ? [] : DependencyList.OfOnlyArtifact(Pack.ReadAnyFooter(file));
    }

    private bool HasFolder(Stage stage) => Directory.Exists(store.PathOf(Artifact.FolderOf(stage)));

    private bool IsIntact(Artifact artifact)
    {
        var file = new FileInfo(store.PathOf(artifact));
        if (!file.Exists)
            return false;
        if (checkedFiles.Contains(artifact.Checksum, file))
            return true;
        if (ReadChecked(artifact) is null)
            return false;
        checkedFiles.Add(artifact.Checksum, file);
        return true;
    }

    private byte[]? ReadChecked(Artifact artifact)
    {
        var content = AtomicFile.TryRead(store.PathOf(artifact));
        if (content is null || Digests.Checksum(content) == artifact.Checksum)
            return content;
        damaged.Add(artifact);
        return null;
    }

    /// <summary>Lazy, so that threads that ask for one folder at the same time list it once.</summary>
    private Lazy<Dictionary<string, FilesOfKey>> ListLazily(string folder, Stage stage) =>
        new Lazy<Dictionary<string, FilesOfKey>>(() => ListFolder(stage, folder));

    private Dictionary<string, FilesOfKey> ListFolder(Stage stage, string folder)
    {
        Dictionary<string, FilesOfKey> contents = [];
        foreach (var artifact in Enumerate(stage, folder, recurse: false))
        {
            if (!contents.TryGetValue(artifact.Key, out var entry))
            {
                entry = new FilesOfKey();
                contents[artifact.Key] = entry;
            }
            entry.Artifacts.Add(artifact);
        }

        return contents;
    }

    private IEnumerable<Artifact> Enumerate(Stage stage, string folder, bool recurse)
    {
        var path = store.PathOf(folder);
        if (!Directory.Exists(path))
            return [];
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = recurse,
            AttributesToSkip = 0,
            IgnoreInaccessible = false,
        };
        return new FileSystemEnumerable<Artifact?>(
            path,
            (ref entry) => Artifact.Parse(stage, entry.FileName),
            options
        ).OfType<Artifact>();
    }

    /// <summary>The artifacts that a folder has for one key, and whether the damaged ones were taken out yet.</summary>
    private sealed class FilesOfKey
    {
        public List<Artifact> Artifacts { get; } = new(1);

        public bool IsChecked { get; set; }
    }
}
