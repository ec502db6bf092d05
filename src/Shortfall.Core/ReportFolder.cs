namespace Shortfall.Core;

/// <summary>
/// A folder of rendered files. Its <see cref="Listing"/> says which files Shortfall wrote. The listing stays with the
/// report and not in the store, so that a fresh clone can tell a stale table from a user's file.
/// </summary>
public sealed class ReportFolder
{
    public const string ListingName = ".shortfall-files";

    private readonly string folder;
    private readonly OverwriteRule rule;
    private readonly List<ListedFile> listed;
    private readonly Dictionary<string, string[]> filesByFolder = [];

    /// <param name="folder">A full path. It need not exist.</param>
    public ReportFolder(string folder, OverwriteRule rule)
    {
        this.folder = folder;
        this.rule = rule;
        listed = Listing.Parse(AtomicFile.TryRead(PathOf(ListingName)) ?? []);
    }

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
        return listed.Exists(entry => entry.Hash == hash && RealPath.AreSameFile(PathOf(entry.Path), PathOf(name)));
    }

    /// <summary>What would stop files of these names from being written, for a check before the work is done.</summary>
    public IEnumerable<Obstacle> ObstaclesTo(IEnumerable<string> names) =>
        names
            .Append(ListingName)
            .Where(name => Path.Exists(PathOf(name)))
            .Select(name => rule.ObstacleTo(PathOf(name), () => name == ListingName ? HasOurListing() : IsOurs(name)))
            .OfType<Obstacle>();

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
        var after = files.Select(file => new ListedFile(file.Path, Digests.Of(file.Content))).ToList();
        CheckAndAnnounce(NamesThatDiffer(files));

        // Files are listed before they exist and until they are gone, so that a crash in between leaves none
        // unaccounted for.
        AtomicFile.WriteIfDifferent(PathOf(ListingName), Listing.Format(listed.Union(after)));

        // Removing comes first: where case is ignored, a stale name can be a wanted file.
        foreach (var name in listed.Select(entry => entry.Path).Except(after.Select(entry => entry.Path)))
            RemoveUnlessEdited(name);

        foreach (var file in files)
            AtomicFile.WriteIfDifferent(PathOf(file.Path), file.Content, staging: folder);
        foreach (var leftover in Directory.GetFiles(folder).Where(AtomicFile.IsTemporary))
            AtomicFile.TryDelete(leftover);
        var listing = Listing.Format(after);
        AtomicFile.WriteIfDifferent(PathOf(ListingName), listing);
        return listing;
    }

    private void CheckAndAnnounce(List<string> changing)
    {
        // Another run may be writing the same report, and lists its files before it writes them.
        listed.AddRange(Listing.Parse(AtomicFile.TryRead(PathOf(ListingName)) ?? []).Except(listed).ToList());
        rule.Refuse(ObstaclesTo(changing));
        foreach (var name in changing.Where(name => File.Exists(PathOf(name)) && !IsAsWritten(name)))
        {
            var shown = rule.Show(PathOf(name));
            rule.Warn(IsOurs(name) ? $"{shown} was edited, and is put back" : $"{shown} is replaced, as --force asks");
        }
    }

    private bool IsListed(string name) => listed.Exists(entry => entry.Path == name);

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

    private bool HasOurListing() => Listing.IsOne(AtomicFile.TryRead(PathOf(ListingName)) ?? []);

    private void RemoveUnlessEdited(string name)
    {
        var path = PathOf(name);
        var hash = Digests.OfFile(path);
        if (hash is null || RealPath.IsLink(path) || rule.IsInput(path))
            return;
        if (listed.Contains(new ListedFile(name, hash)))
            Remove(name);
        else
            rule.Warn($"{rule.Show(path)} is no longer part of the report, but was edited, so it stays");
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
