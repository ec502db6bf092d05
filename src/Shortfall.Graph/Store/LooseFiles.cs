using System.Collections.Concurrent;
using System.IO.Enumeration;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Store;

/// <summary>
/// The artifacts that have a file each: receipts, and the series and summaries of store format 1, which archives hold
/// too. Each subfolder is listed once until <see cref="Refresh"/>. Thread-safe.
/// </summary>
internal sealed class LooseFiles(ArtifactStore store, CheckedFiles checkedFiles, DamagedFiles damaged)
{
    private readonly ConcurrentDictionary<string, Lazy<Dictionary<string, KeyListing>>> listings = [];

    // For each stage, whether it has a folder. Null until that was looked up.
    private bool?[] hasFolder = new bool?[3];

    /// <summary>The intact artifacts with this key.</summary>
    public IReadOnlyList<Artifact> Find(Stage stage, string key)
    {
        if (!(hasFolder[(int)stage] ??= Directory.Exists(store.PathOf(Artifact.FolderOf(stage)))))
            return [];
        var listing = listings.GetOrAdd(Artifact.FolderOf(stage, key), ListLazily, stage);
        if (!listing.Value.TryGetValue(key, out var entry))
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
        listings.Clear();
        hasFolder = new bool?[hasFolder.Length];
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
    private Lazy<Dictionary<string, KeyListing>> ListLazily(string folder, Stage stage) =>
        new Lazy<Dictionary<string, KeyListing>>(() => ListFolder(stage, folder));

    private Dictionary<string, KeyListing> ListFolder(Stage stage, string folder)
    {
        Dictionary<string, KeyListing> listing = [];
        foreach (var artifact in Enumerate(stage, folder, recurse: false))
        {
            if (!listing.TryGetValue(artifact.Key, out var entry))
            {
                entry = new KeyListing();
                listing[artifact.Key] = entry;
            }
            entry.Artifacts.Add(artifact);
        }

        return listing;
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
    private sealed class KeyListing
    {
        public List<Artifact> Artifacts { get; } = new(1);

        public bool IsChecked { get; set; }
    }
}
