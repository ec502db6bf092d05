using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Slurm;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Housekeeping;

/// <summary>The files of a store that nothing needs. Only files that are provably Shortfall's are among them.</summary>
/// <remarks>
/// The proof is the file's name: an artifact's has a fixed form, a record's is the checksum of the paths that it holds,
/// and heartbeats, job folders and temporary files are named by 32 hexadecimal digits.
/// </remarks>
/// <param name="Files">For a pack that is needed in part, the size is that of its unneeded artifacts.</param>
/// <param name="Damaged">
/// How many artifacts in use fail their checksum. A pack that cannot be read counts as one.
/// </param>
/// <param name="Kept">The files of the artifacts that stay.</param>
public sealed record Garbage(IReadOnlyList<StoredFile> Files, int Damaged, IReadOnlyList<StoredFile> Kept)
{
    // Younger ones may belong to a run that leaves no heartbeat, or to an array that waits in the queue.
    private static readonly TimeSpan TemporaryFileLife = TimeSpan.FromHours(1);
    private static readonly TimeSpan JobFolderLife = TimeSpan.FromDays(30);

    /// <summary>For each pack that is needed in part, the artifacts that move to a new one.</summary>
    private IReadOnlyList<IReadOnlyList<Artifact>> Repacked { get; init; } = [];

    /// <summary>
    /// Keeps what the studies need now. While a report runs, perhaps on a manifest that has since been edited, it
    /// also keeps every recorded series, all other artifacts and all temporary files. A run leaves its heartbeat and
    /// records before its first artifact, and they are read here after the artifacts are listed, so nothing that it
    /// writes is removed.
    /// </summary>
    /// <param name="load">
    /// Given the manifests that have used the store and still exist, returns every study to keep. For the index of
    /// some reports, the manifest is their folder.
    /// </param>
    public static Garbage In(ArtifactStore store, Func<IReadOnlyList<string>, IReadOnlyList<StudyGraph>> load)
    {
        // Downstream first: whatever is listed had its inputs before the next listing.
        var listed = Enum.GetValues<Stage>().Reverse().SelectMany(store.List).ToList();
        var now = DateTime.UtcNow;
        var runsFolder = store.RunsFolder;
        var heartbeats = Array.FindAll(FilesIn(runsFolder, Heartbeat.Pattern), Heartbeat.IsOne);
        var expiredHeartbeats = heartbeats.Where(file => now - file.LastWriteTimeUtc >= Heartbeat.Life).ToList();
        var isBusy = expiredHeartbeats.Count < heartbeats.Length;

        List<RunRecord> liveRecords = [];
        List<FileInfo> obsoleteRecords = [];
        foreach (var file in FilesIn(runsFolder, RunRecord.Pattern))
        {
            var record = RunRecord.Read(store, file.FullName);
            if (record is null)
                continue;
            if (isBusy || Path.Exists(record.Manifest))
                liveRecords.Add(record);
            else
                obsoleteRecords.Add(file);
        }

        var manifests = liveRecords.Select(record => record.Manifest).Where(Path.Exists).Distinct().ToList();
        var studies = load(manifests);

        store.DistrustEarlierChecks();
        var keyed = Scan.Of(studies, store).States.Where(state => state.Key is not null);
        var statesByKey = keyed.ToLookup(state => state.Key!);
        var runningSeries = (isBusy ? liveRecords : [])
            .SelectMany(record => record.Nodes)
            .Where(node => node.Stage == Stage.Simulate)
            .Select(series => Keys.OfSeries(series.Recipe))
            .ToHashSet();
        var wanted = listed.FindAll(artifact =>
            statesByKey[artifact.Key].Any(state => Needs(state, artifact, store))
            || runningSeries.Contains(artifact.Key)
            || (isBusy && artifact.Stage != Stage.Simulate)
        );
        var kept = wanted.Where(artifact => store.Find(artifact.Stage, artifact.Key).Contains(artifact)).ToHashSet();

        // A cluster's tasks look for an artifact in the pack that they were told, so a busy store is not repacked.
        var byFile = listed.GroupBy(artifact => artifact.Path).Select(file => new FileUse([.. file], kept)).ToList();
        var partlyNeeded = byFile.FindAll(file => !isBusy && file.Needed.Count > 0 && file.Unneeded.Count > 0);
        var unreadable = store.Damaged.Where(file => file.Artifacts.Count == 0).ToList();

        IEnumerable<FileInfo> files =
        [
            .. byFile.Where(file => file.Needed.Count == 0).Select(FileOf),
            .. unreadable.Select(file => new FileInfo(store.PathOf(file.Path))),
            .. obsoleteRecords,
            .. expiredHeartbeats,
            .. isBusy ? [] : LeftoversIn(store, now),
        ];
        var freed = partlyNeeded.ToDictionary(file => FileOf(file).FullName, file => file.UnneededBytes);
        var keptFiles = Measure(byFile.Where(file => file.Needed.Count > 0).Select(FileOf));
        return new Garbage(
            Files: [.. Measure(files), .. freed.Select(file => new StoredFile(file.Key, file.Value))],
            Damaged: unreadable.Count + store.Damaged.SelectMany(file => file.Artifacts).Intersect(wanted).Count(),
            Kept: keptFiles.ConvertAll(file => file with { Bytes = file.Bytes - freed.GetValueOrDefault(file.Path) })
        )
        {
            Repacked = partlyNeeded.ConvertAll(file => file.Needed),
        };

        FileInfo FileOf(FileUse file) => new FileInfo(store.PathOf(file.Path));
    }

    public void Remove(ArtifactStore store)
    {
        try
        {
            // Deleting comes before repacking, since the disk may be full.
            var repackedPaths = Repacked.Select(artifacts => store.PathOf(artifacts[0])).ToHashSet();
            foreach (var file in Files.Where(file => File.Exists(file.Path) && !repackedPaths.Contains(file.Path)))
                File.Delete(file.Path);
            foreach (var artifacts in Repacked)
            {
                store.Repack(artifacts);
                File.Delete(store.PathOf(artifacts[0]));
            }
        }
        catch (Exception exception) when (AtomicFile.IsFileError(exception))
        {
            throw new IOException($"cannot remove files from the store {store.Root}: {exception.Message}", exception);
        }

        // The artifacts' folders stay, even when empty: another process may be about to list one.
        foreach (var job in Files.Select(file => Path.GetDirectoryName(file.Path)!).Distinct())
        {
            if (Path.GetDirectoryName(job) == store.JobsFolder)
                AtomicFile.Try(() => Directory.Delete(job));
        }

        store.SaveChecks();
    }

    /// <summary>The temporary files and job folders of runs that ended long ago.</summary>
    private static IEnumerable<FileInfo> LeftoversIn(ArtifactStore store, DateTime now)
    {
        var temporaryFiles = new[] { store.Home, store.PathOf($"v{PackIndex.Format}") }
            .SelectMany(folder => FilesIn(folder, AtomicFile.TemporaryPattern))
            .Where(file => now - file.LastWriteTimeUtc > TemporaryFileLife && AtomicFile.IsLeftover(file.FullName));
        var jobFiles = FilesIn(store.JobsFolder, "*")
            .Where(file => JobFolder.IsJobFile(file.FullName) && file.Directory!.Parent!.FullName == store.JobsFolder)
            .Where(file => now - file.Directory!.LastWriteTimeUtc > JobFolderLife);
        return temporaryFiles.Concat(jobFiles);
    }

    /// <summary>
    /// An artifact of which a dependency has changed goes only once it is replaced, because <c>gc</c> may have been
    /// started in another environment than the study's.
    /// </summary>
    private static bool Needs(NodeState state, Artifact artifact, ArtifactStore store) =>
        state.Node.Needs(artifact) && !(state.IsStored && state.Node.ChangesSince(artifact, store).Any());

    /// <summary>Leaves out symbolic links, and all that lies behind them.</summary>
    private static FileInfo[] FilesIn(string folder, string pattern)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
            IgnoreInaccessible = false,
        };
        return Directory.Exists(folder) ? new DirectoryInfo(folder).GetFiles(pattern, options) : [];
    }

    private static List<StoredFile> Measure(IEnumerable<FileInfo> files) =>
        [.. files.Where(file => file.Exists).Select(file => new StoredFile(file.FullName, file.Length))];

    /// <summary>The artifacts of one file, divided into those that stay and those that go.</summary>
    private sealed class FileUse(IReadOnlyList<Artifact> artifacts, HashSet<Artifact> kept)
    {
        public string Path => artifacts[0].Path;

        public IReadOnlyList<Artifact> Needed { get; } = [.. artifacts.Where(kept.Contains)];

        public IReadOnlyList<Artifact> Unneeded { get; } = [.. artifacts.Where(each => !kept.Contains(each))];

        public long UnneededBytes => Unneeded.Sum(artifact => (long)artifact.Slot!.Length);
    }
}

/// <summary>A file in the store's folder, with its full path and its size.</summary>
public sealed record StoredFile(string Path, long Bytes);
