namespace Shortfall.Core;

/// <summary>
/// A folder of rendered files. Its <see cref="Listing"/> says which files Shortfall wrote. The listing stays with the
/// report and not in the store, so that a fresh clone can tell a stale table from a user's file.
/// </summary>
/// <remarks>
/// There is no lock. Each write lists its files before they exist and until they are gone, and takes over whatever
/// another write has listed meanwhile. So neither a crash nor a second run leaves files that no listing has.
/// </remarks>
public sealed class ReportFolder
{
    public const string ListingName = ".shortfall-files";

    private readonly string folder;
    private readonly FolderUse use;
    private readonly OverwriteRule rule;
    private readonly Dictionary<string, string[]> filesByFolder = [];

    // Every entry that this instance has read or written. A name may be there with several hashes.
    private readonly HashSet<ListedFile> listed = [];

    /// <param name="folder">A full path. It need not exist.</param>
    public ReportFolder(string folder, FolderUse use, OverwriteRule rule)
    {
        this.folder = folder;
        this.use = use;
        this.rule = rule;
        ReadListing();
    }

    private string ListingPath => PathOf(ListingName);

    /// <summary>Whether the folder's listing has this checksum, and every file is as listed.</summary>
    public static bool Matches(string folder, string checksum)
    {
        var listing = AtomicFile.TryRead(Path.Combine(folder, ListingName));
        if (listing is null || Digests.Checksum(listing) != checksum)
            return false;
        return Listing.Parse(listing).All(entry => Digests.OfFile(Path.Combine(folder, entry.Path)) == entry.Hash);
    }

    /// <summary>Whether Shortfall wrote the file of this name, even if it has been edited since.</summary>
    public bool IsOurs(string name) => (IsListed(name) && HasThisCase(name)) || IsAsWritten(name);

    /// <summary>Whether the file of this name holds just what Shortfall once wrote there.</summary>
    public bool IsAsWritten(string name)
    {
        var hash = Digests.OfFile(PathOf(name));
        if (hash is null)
            return false;

        // Where case is ignored, the file may be listed under an earlier spelling.
        return listed.Any(entry => entry.Hash == hash && RealPath.AreSameFile(PathOf(entry.Path), PathOf(name)));
    }

    /// <summary>Refuses files of these names as a write would, for a check before the work is done.</summary>
    /// <exception cref="InputException">The rule forbids one of them, or the folder has another use.</exception>
    public void Claim(IEnumerable<string> names)
    {
        ReadListing();
        var otherUse = OtherUse();
        if (otherUse is not null && !rule.Force)
            rule.Refuse([new Obstacle(folder, $"holds {otherUse.Description}", YieldsToForce: true)]);
        rule.Refuse([rule.ObstacleTo(ListingPath, HasOurListing), .. names.Select(ObstacleTo)]);
    }

    /// <summary>The names of those files that the folder lacks, or has with other contents.</summary>
    public List<string> NamesThatDiffer(IEnumerable<OutputFile> files) =>
        [.. files.Where(file => !AtomicFile.Holds(PathOf(file.Path), file.Content)).Select(file => file.Path)];

    /// <summary>Writes the files that differ, and removes those written earlier that are no longer wanted.</summary>
    /// <returns>The new listing.</returns>
    /// <exception cref="InputException">The rule forbids one of the files, and none was written.</exception>
    public byte[] Write(IReadOnlyList<OutputFile> files)
    {
        var outside = files.FirstOrDefault(file => !Listing.IsInside(file.Path));
        if (outside is not null)
            throw new InputException($"'{outside.Path}' is not a path inside the report's folder");
        var wanted = files.Select(file => new ListedFile(file.Path, Digests.Of(file.Content))).ToList();
        var changing = NamesThatDiffer(files);
        Claim(changing);
        WarnOfReplacing(changing);

        // If the listing changes meanwhile, another run has written here, and may have removed these files.
        byte[] interim;
        do
        {
            ReadListing();
            listed.UnionWith(wanted);
            interim = Listing.Format(listed);
            AtomicFile.WriteIfDifferent(ListingPath, interim);

            // Removing comes first: where case is ignored, a stale name can be a wanted file.
            RemoveStale(wanted);
            foreach (var file in files)
                AtomicFile.WriteIfDifferent(PathOf(file.Path), file.Content, staging: folder);
        } while (!AtomicFile.Holds(ListingPath, interim));

        var listing = Listing.Format(wanted);
        AtomicFile.WriteIfDifferent(ListingPath, listing);
        TidyUp(wanted);
        return listing;
    }

    private void ReadListing() => listed.UnionWith(Listing.Parse(AtomicFile.TryRead(ListingPath) ?? []));

    /// <summary>Null if the folder has this use, or none, or if the files of its earlier use are all gone.</summary>
    private FolderUse? OtherUse()
    {
        var names = listed.Select(entry => entry.Path).ToList();
        var found = FolderUse.Of(names);
        return found != use && names.Select(PathOf).Any(File.Exists) ? found : null;
    }

    private Obstacle? ObstacleTo(string name)
    {
        var obstacle = rule.ObstacleTo(PathOf(name), () => IsOurs(name) || IsOursByNow(name));
        if (obstacle is null || obstacle.Path == PathOf(name))
            return obstacle;

        // A file stands where a folder is needed. If it is one of ours, it is stale and will be removed in time.
        return IsAsWritten(Path.GetRelativePath(folder, obstacle.Path)) ? null : obstacle;
    }

    /// <summary>Another run may have listed and written the file since the listing was read.</summary>
    private bool IsOursByNow(string name)
    {
        ReadListing();
        return IsAsWritten(name);
    }

    private void WarnOfReplacing(List<string> changing)
    {
        var otherUse = OtherUse();
        if (otherUse is not null)
            rule.Warn($"{otherUse.Description} in {rule.Show(folder)} is replaced, as --force asks");
        foreach (var name in changing.Where(name => File.Exists(PathOf(name)) && !IsAsWritten(name)))
        {
            var shown = rule.Show(PathOf(name));
            rule.Warn(IsOurs(name) ? $"{shown} was edited, and is put back" : $"{shown} is replaced, as --force asks");
        }
    }

    private bool IsListed(string name) => listed.Any(entry => entry.Path == name);

    /// <summary>Where case is ignored, a user's Report.tex also answers to the name of a deleted report.tex.</summary>
    private bool HasThisCase(string name)
    {
        var path = PathOf(name);
        var parent = Path.GetDirectoryName(path)!;
        if (!filesByFolder.TryGetValue(parent, out var files))
        {
            files = Directory.Exists(parent) ? Directory.GetFiles(parent) : [];
            filesByFolder[parent] = files;
        }
        return files.Contains(path);
    }

    private bool HasOurListing() => Listing.IsOne(AtomicFile.TryRead(ListingPath) ?? []);

    /// <summary>Removes the listed files that are not wanted.</summary>
    /// <returns>The names of those that stay because they were edited.</returns>
    private List<string> RemoveStale(List<ListedFile> wanted)
    {
        List<string> edited = [];
        foreach (var name in listed.Select(entry => entry.Path).Except(wanted.Select(entry => entry.Path)))
        {
            var path = PathOf(name);
            var hash = Digests.OfFile(path);
            if (hash is null || RealPath.IsLink(path) || rule.IsInput(path))
                continue;
            if (listed.Contains(new ListedFile(name, hash)))
                Remove(name);
            else
                edited.Add(name);
        }
        return edited;
    }

    /// <summary>Removes what a killed run has left, and what a run beside this one has written late.</summary>
    private void TidyUp(List<ListedFile> wanted)
    {
        // Where case is ignored, a stale name now leads to the wanted file.
        var wantedNames = wanted.Select(entry => entry.Path).ToHashSet(StringComparer.OrdinalIgnoreCase);
        listed.RemoveWhere(entry => wantedNames.Contains(entry.Path));

        foreach (var name in RemoveStale(wanted))
            rule.Warn($"{rule.Show(PathOf(name))} is no longer part of the report, but was edited, so it stays");
        foreach (var leftover in Directory.GetFiles(folder).Where(AtomicFile.IsLeftover))
            AtomicFile.TryDelete(leftover);
    }

    /// <summary>Deletes a file, and the folders that this leaves empty.</summary>
    private void Remove(string name)
    {
        File.Delete(PathOf(name));
        var parent = Path.GetDirectoryName(name);
        while (!string.IsNullOrEmpty(parent))
        {
            var emptied = new DirectoryInfo(PathOf(parent));
            if (emptied.LinkTarget is null)
                AtomicFile.Try(emptied.Delete);
            parent = Path.GetDirectoryName(parent);
        }
    }

    private string PathOf(string name) => Path.GetFullPath(Path.Combine(folder, name));
}
