using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Shortfall.Graph.Store;

/// <summary>The packs of one stage: which artifacts they hold, and which of those are intact. Thread-safe.</summary>
internal sealed class PackFolder
{
    private readonly Stage stage;
    private readonly ArtifactStore store;
    private readonly CheckedFiles checkedFiles;
    private readonly DamagedFiles damaged;

    // A pack never changes, so its footer is read once.
    private readonly ConcurrentDictionary<string, Pack> opened = [];
    private Lazy<Contents> contents;
    private IReadOnlyCollection<string>? onlyNames;

    public PackFolder(Stage stage, ArtifactStore store, CheckedFiles checkedFiles, DamagedFiles damaged)
    {
        this.stage = stage;
        this.store = store;
        this.checkedFiles = checkedFiles;
        this.damaged = damaged;
        Refresh(trustsNewPacks: false);
    }

    private string Folder => store.PathOf(Pack.FolderOf(stage));

    /// <summary>The intact artifacts with this key.</summary>
    public IReadOnlyList<Artifact> Find(string key)
    {
        var current = contents.Value;
        if (!current.ByKey.TryGetValue(key, out var artifacts))
            return [];
        foreach (var artifact in artifacts)
        {
            if (!current.IsIntact(artifact))
                return artifacts.FindAll(current.IsIntact);
        }

        return artifacts;
    }

    /// <summary>The packs as the disk has them now. Their artifacts are not checked.</summary>
    public List<Pack> List() => [.. NamesOnDisk().Select(Open).OfType<Pack>()];

    /// <inheritdoc cref="ArtifactStore.Refresh"/>
    [MemberNotNull(nameof(contents))]
    public void Refresh(bool trustsNewPacks) => contents = new Lazy<Contents>(() => ListAnew(trustsNewPacks));

    /// <inheritdoc cref="ArtifactStore.LookOnlyIn"/>
    public void LookOnlyIn(IReadOnlyCollection<string> names)
    {
        onlyNames = names;
        Refresh(trustsNewPacks: true);
    }

    private Contents ListAnew(bool trustsNewPacks)
    {
        var found = new Contents();
        foreach (var name in onlyNames ?? NamesOnDisk())
        {
            var isNew = !opened.ContainsKey(name);
            var pack = Open(name);
            if (pack is null)
                continue;
            if (onlyNames is not null || (isNew && trustsNewPacks))
                checkedFiles.Add(pack.Checksum, new FileInfo(store.PathOf(pack.Path)));
            found.Add(pack, new Lazy<HashSet<Artifact>>(() => LostIn(pack)));
        }

        return found;
    }

    private List<string> NamesOnDisk()
    {
        if (!Directory.Exists(Folder))
            return [];
        List<string> names = [];
        foreach (var path in Directory.EnumerateFiles(Folder))
        {
            if (Pack.IsName(Path.GetFileName(path.AsSpan())))
                names.Add(Path.GetFileName(path));
        }

        names.Sort(StringComparer.Ordinal);
        return names;
    }

    private Pack? Open(string name)
    {
        if (opened.TryGetValue(name, out var known))
            return known;
        using var file = AtomicFile.TryOpen(Path.Combine(Folder, name));
        if (file is null)
            return null;
        var isChecked = checkedFiles.Contains(Pack.ChecksumIn(name), new FileInfo(file.Name));
        var pack = Pack.Open(stage, name, file, isChecked);
        if (pack is not null)
            return opened.GetOrAdd(name, pack);
        damaged.AddUnreadable(stage, $"{Pack.FolderOf(stage)}/{name}");
        return null;
    }

    /// <summary>Hashes a pack's artifacts, unless its size and time are as when they were last found intact.</summary>
    private HashSet<Artifact> LostIn(Pack pack)
    {
        var info = new FileInfo(store.PathOf(pack.Path));
        if (info.Exists && checkedFiles.Contains(pack.Checksum, info))
            return [];
        using var file = AtomicFile.TryOpen(info.FullName);
        if (file is null)
            return [.. pack.Artifacts];

        var hasFooter = Pack.ReadFooter(file, pack.Name) is not null;
        var lost = pack.Artifacts.Where(each => !hasFooter || !Pack.IsIntact(file, each)).ToHashSet();
        foreach (var artifact in lost)
            damaged.Add(artifact);
        if (lost.Count == 0)
            checkedFiles.Add(pack.Checksum, info);
        return lost;
    }

    /// <summary>
    /// What the folder held at one moment. A pack is checked when one of its artifacts is first wanted.
    /// </summary>
    private sealed class Contents
    {
        private readonly Dictionary<Pack, Lazy<HashSet<Artifact>>> lostByPack = [];

        public Dictionary<string, List<Artifact>> ByKey { get; } = [];

        public void Add(Pack pack, Lazy<HashSet<Artifact>> lost)
        {
            lostByPack[pack] = lost;
            foreach (var artifact in pack.Artifacts)
            {
                if (ByKey.TryGetValue(artifact.Key, out var others))
                    others.Add(artifact);
                else
                    ByKey[artifact.Key] = [artifact];
            }
        }

        public bool IsIntact(Artifact artifact) => !lostByPack[artifact.Slot!.Pack].Value.Contains(artifact);
    }
}
