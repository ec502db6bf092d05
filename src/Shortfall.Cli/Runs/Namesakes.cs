using Shortfall.Data;
using Shortfall.Graph.Store;
using Shortfall.Graph.Tasks;
using Shortfall.Reports;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Reporting;

namespace Shortfall.Cli.Runs;

/// <summary>
/// Keeps a manifest from taking over the report of its namesake: a manifest with the same file name in another folder.
/// </summary>
internal sealed class Namesakes(Terminal terminal, ArtifactStore store, string outFolder)
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    /// <summary>Null if the report's folder is new, or this manifest's, or that of one that is gone.</summary>
    public Obstacle? ObstacleTo(Experiment experiment)
    {
        var folder = FolderOf(experiment);
        if (!File.Exists(Path.Combine(folder, ReportFolder.ListingName)))
            return null;

        var recorded = ReportOwner.Find(store, folder)?.Manifest;
        var owner = recorded ?? LikelyOwner(experiment, folder);
        if (!File.Exists(owner) || RealPath.AreSameFile(owner, experiment.Manifest))
            return null;
        var verb = recorded is null ? "seems to be" : "is";
        var manifest = terminal.Shorten(experiment.Manifest);
        return new Obstacle(
            folder,
            $"{verb} the report of {terminal.Shorten(owner)}, not of {manifest}",
            YieldsToForce: true
        );
    }

    public void RecordOwner(Experiment experiment) =>
        new ReportOwner(FolderOf(experiment), experiment.Manifest).Save(store);

    /// <summary>The file in the store that <see cref="RecordOwner"/> writes.</summary>
    public string OwnerFileOf(Experiment experiment) => ReportOwner.PathOf(store, FolderOf(experiment));

    /// <summary>One path for the folder, whatever links lead to it and however its name is spelt.</summary>
    private string FolderOf(Experiment experiment)
    {
        var folder = Path.Combine(outFolder, experiment.Name);
        if (!Directory.Exists(folder))
            return folder;
        var spellings = Directory.GetDirectories(outFolder, experiment.Name, AnyCase);
        var real = RealPath.Of(spellings.Length == 1 ? spellings[0] : folder);

        // The store's own path may pass through a link too, and the way from it to the folder is what gets recorded.
        return Path.GetFullPath(Path.GetRelativePath(RealPath.Of(store.Root), real), store.Root);
    }

    /// <summary>
    /// For a report that the store knows nothing of, as in a fresh clone. Of the project's manifests of that name, the
    /// nearest that fits the report's summary is taken, and those in the default folder come first.
    /// </summary>
    private string LikelyOwner(Experiment experiment, string folder)
    {
        var nearby = ManifestPaths.Nearby(terminal, experiment.Name);
        if (nearby.TrueForAll(other => RealPath.AreSameFile(other, experiment.Manifest)))
            return experiment.Manifest;

        var summary = ReportSummary.Read(folder);
        var candidates = nearby.Prepend(experiment.Manifest).OrderBy(StepsUpTo).ThenByDescending(IsInDefaultFolder);
        return candidates.FirstOrDefault(manifest => Fits(manifest, summary)) ?? candidates.First();

        int StepsUpTo(string manifest) =>
            Path.GetRelativePath(outFolder, manifest).Split(Path.DirectorySeparatorChar).Count(part => part == "..");
    }

    private static bool IsInDefaultFolder(string manifest) =>
        Path.GetFileName(Path.GetDirectoryName(manifest)) == ManifestPaths.DefaultFolder;

    /// <summary>Looks only at the manifest's own text: nobody has asked for its data or scripts to be loaded.</summary>
    private static bool Fits(string manifest, ReportSummary? summary)
    {
        try
        {
            var root = YamlReader.Read(TextFile.Read(manifest, manifest), manifest).AsMapping();
            var title = root.Find("title")?.Text() ?? Path.GetFileNameWithoutExtension(manifest);
            return summary is not null && summary.Title == title && summary.Kind == root["kind"].Text();
        }
        catch (InputException)
        {
            return false;
        }
    }
}
