using System.Collections.Concurrent;

namespace Shortfall.Graph.Store;

/// <summary>The store cannot be written. No study can go on.</summary>
public sealed class StoreException(string root, Exception cause)
    : IOException(
        $"cannot write to the store {root}: {cause.Message.Split(" : '")[0].TrimEnd('.')}. "
            + "Finished work is kept: mend that and run again, or choose another --store.",
        cause
    );

/// <summary>An artifact that was there when the run was planned is damaged or gone.</summary>
public sealed class LostArtifactException(Artifact artifact)
    : IOException($"{artifact.Path} is missing from the store or damaged");

/// <summary>
/// A folder of artifacts, in packs or in files of their own. Files are never changed, only added and removed, so any
/// number of processes can share it without locks. An instance lists each subfolder once until <see cref="Refresh"/>,
/// and is safe to use from many threads. Series and summaries are added through a <see cref="PackWriter"/>.
/// </summary>
public sealed class ArtifactStore
{
    private readonly ConcurrentDictionary<string, Artifact> unsavedReceipts = [];
    private readonly DamagedFiles damaged = new();
    private readonly CheckedFiles checkedFiles;
    private readonly LooseFiles loose;

    // One for each stage, in order.
    private readonly PackFolder[] packs;
    private readonly PackReaders packReaders;

    /// <summary>Creates nothing until something is stored.</summary>
    public ArtifactStore(string root)
    {
        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
        checkedFiles = new CheckedFiles(Path.Combine(Home, "checked"));
        loose = new LooseFiles(this, checkedFiles, damaged);
        packs = [.. Shelf.All.Select(shelf => new PackFolder(shelf.Stage, this, checkedFiles, damaged))];
        packReaders = new PackReaders(this, damaged);
    }

    public string Root { get; }

    /// <summary>The folder of everything but the packs.</summary>
    public string Home => Path.Combine(Root, $"v{Keys.FormatVersion}");

    /// <summary>Holds the records of runs. No result depends on them.</summary>
    public string RunsFolder => Path.Combine(Home, "runs");

    /// <summary>Holds a folder of scripts and logs for each run on a cluster.</summary>
    internal string JobsFolder => Path.Combine(Home, "jobs");

    /// <summary>The damage that was noticed so far, and is not yet removed.</summary>
    public IReadOnlyList<DamagedFile> Damaged => damaged.All;

    /// <summary>The full path of the file that holds it.</summary>
    public string PathOf(Artifact artifact) => PathOf(artifact.Path);

    /// <param name="path">Relative to the store, with forward slashes.</param>
    public string PathOf(string path) => Path.Join(Root, path.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>How a record names a file, so that a project can move together with its store.</summary>
    public string RelativePathOf(string fullPath) =>
        Path.GetRelativePath(Root, fullPath).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The intact artifacts with this key.</summary>
    public IReadOnlyList<Artifact> Find(Stage stage, string key)
    {
        var packed = PacksOf(stage).Find(key);
        var single = loose.Find(stage, key);
        if (stage == Stage.Render && unsavedReceipts.TryGetValue(key, out var receipt))
            single = [.. single, receipt];
        return single.Count == 0 ? packed : [.. packed, .. single];
    }

    /// <summary>What the users' code that computed it turned out to use.</summary>
    public IReadOnlyList<Dependency> UsedBy(Artifact artifact) => artifact.Slot?.Used ?? loose.UsedBy(artifact);

    /// <summary>Every artifact of a stage as the disk has it now, unchecked.</summary>
    public IReadOnlyList<Artifact> List(Stage stage) =>
        [.. PacksOf(stage).List().SelectMany(pack => pack.Artifacts), .. loose.List(stage)];

    /// <summary>Looks again for what has been added or removed, by any process.</summary>
    /// <param name="trustsNewPacks">
    /// Whether a pack that has appeared is hashed only as it is read. That suits what a cluster has just written.
    /// </param>
    public void Refresh(bool trustsNewPacks = false)
    {
        loose.Refresh();
        foreach (var folder in packs)
            folder.Refresh(trustsNewPacks);
    }

    /// <summary>
    /// From now on sees only the packs with these names, and hashes them only as they are read. So a thousand workers
    /// do not each go through the whole store.
    /// </summary>
    internal void LookOnlyIn(IReadOnlyCollection<string> packNames)
    {
        foreach (var folder in packs)
            folder.LookOnlyIn(packNames);
    }

    /// <summary>
    /// Notes which files a rendering gave. If that cannot be written, it lasts as long as this instance, and the next
    /// run renders again. So a read-only store is enough to render from.
    /// </summary>
    internal void AddReceipt(string key, byte[] listing)
    {
        var receipt = ArtifactFile.OfReceipt(key, listing);
        try
        {
            loose.Add(receipt);
        }
        catch (StoreException)
        {
            unsavedReceipts[key] = receipt.Artifact;
        }
    }

    /// <summary>Checks the bytes on every read.</summary>
    /// <exception cref="LostArtifactException">The artifact is damaged or gone.</exception>
    public Frame Read(Artifact artifact)
    {
        var frame = TryRead(artifact) ?? TryReadCopy(artifact);
        if (frame is not null)
            return frame;

        // It may have been moved to a new pack, by gc or because its neighbour was damaged.
        if (!File.Exists(PathOf(artifact)))
            Refresh();
        return TryReadCopy(artifact) ?? throw new LostArtifactException(artifact);
    }

    /// <inheritdoc cref="Read(Artifact)"/>
    public Frame Read(ArtifactSet chunks) =>
        Frame.Join(
            new ReplicationRange(0, chunks.Replications),
            chunks.Artifacts.Select(chunk => (chunk.Range, Read(chunk)))
        );

    /// <summary>Reads an artifact of a pack together with its recipe. Null if it is damaged or gone.</summary>
    internal DescribedFrame? ReadDescribed(Artifact packed) => packReaders.ReadDescribed(packed);

    /// <summary>
    /// Deletes the files in <see cref="Damaged"/>, and returns them. What is intact in a pack is kept.
    /// </summary>
    internal IReadOnlyList<DamagedFile> RemoveDamaged()
    {
        var found = Damaged;
        foreach (var file in found)
        {
            var pack = file.Artifacts.Count > 0 ? file.Artifacts[0].Slot?.Pack : null;
            AtomicFile.Try(() =>
            {
                if (pack is not null)
                    Repack(pack.Artifacts.Except(file.Artifacts));
                File.Delete(PathOf(file.Path));
            });
            damaged.Remove(file);
        }

        if (found.Count > 0)
            Refresh();
        return found;
    }

    /// <summary>Copies artifacts from packs into a new one. Any that turns out damaged or gone is left out.</summary>
    /// <exception cref="StoreException">The store cannot be written.</exception>
    internal void Repack(IEnumerable<Artifact> artifacts)
    {
        var writer = new PackWriter(this);
        writer.Gather(() =>
        {
            foreach (var (frame, metadata) in artifacts.Select(ReadDescribed).OfType<DescribedFrame>())
                writer.Add(metadata, frame);
        });
    }

    /// <summary>
    /// From now on hashes each artifact that is looked up, even if its size and time are as they were.
    /// </summary>
    public void DistrustEarlierChecks()
    {
        checkedFiles.Clear();
        Refresh();
    }

    /// <summary>Spares the next process from hashing what this one has checked.</summary>
    internal void SaveChecks() => checkedFiles.Save();

    /// <summary>Spares every process from hashing a pack that this one has just written.</summary>
    internal void NoteWritten(string packPath) =>
        checkedFiles.Add(Pack.ChecksumIn(Path.GetFileName(packPath)), new FileInfo(packPath));

    /// <summary>Runs a step that writes to the store.</summary>
    /// <exception cref="StoreException">It could not.</exception>
    internal T Writing<T>(Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception exception) when (AtomicFile.IsFileError(exception))
        {
            throw new StoreException(Root, exception);
        }
    }

    /// <inheritdoc cref="Writing{T}"/>
    internal void Writing(Action write) =>
        Writing(() =>
        {
            write();
            return true;
        });

    private PackFolder PacksOf(Stage stage) => packs[(int)stage];

    private Frame? TryRead(Artifact artifact) =>
        artifact.Slot is null ? loose.Read(artifact) : packReaders.Read(artifact);

    private Frame? TryReadCopy(Artifact artifact) =>
        Find(artifact.Stage, artifact.Key)
            .Where(copy => copy != artifact && copy.Range == artifact.Range && copy.Values == artifact.Values)
            .Select(TryRead)
            .FirstOrDefault(frame => frame is not null);
}
