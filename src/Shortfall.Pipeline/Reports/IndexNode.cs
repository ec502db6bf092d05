using Shortfall.Documents.Templates;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Pipeline.Reports;

/// <summary>
/// Writes the <see cref="ReportIndex"/> into the output folder itself. It waits for this run's reports, and then lists
/// every report that is there, so its key comes from the folder. That may have a README of the user's own, which the
/// index then goes without.
/// </summary>
internal sealed class IndexNode(Destination destination, TemplateSet templates, IReadOnlyList<Node> reports)
    : Rendering(IndexKind, name: "index", RecipeOf(templates), reports, destination.Folder)
{
    private readonly HashSet<Obstacle> warnedOf = [];

    // What the last key stands for. The folder may have changed again by the time that the node runs.
    private ReportIndex? keyed;

    private static NodeKind IndexKind { get; } =
        new(Stage.Render, noun: "index", verb: "render")
        {
            LabelOfMany = _ => "index of the reports",
            IsCounted = false,
            NeedsAllInputs = false,
        };

    private OverwriteRule Rule => destination.Rule;

    public override string KeyOf(IReadOnlyList<ArtifactSet> inputs)
    {
        keyed = new ReportIndex(Folder);

        // What is left out is part of the key, so that it is written once the obstacle has gone.
        var leftOut = ObstaclesTo(keyed).Select(obstacle => Path.GetFileName(obstacle.Path));
        return Keys.Of(Kind.Noun, Recipe, $"{keyed.Digest} without {string.Join(',', leftOut)}");
    }

    public override ArtifactSet Find(ArtifactStore store, string key) =>
        IsNeeded(keyed!) ? base.Find(store, key) : new ArtifactSet(Replications: 0, Artifacts: [], Gaps: []);

    /// <summary>Names each file of the user's that the index goes without, once in a run.</summary>
    public void WarnOfObstacles(ReportIndex index)
    {
        foreach (var obstacle in ObstaclesTo(index).Where(warnedOf.Add))
        {
            var offer = obstacle.YieldsToForce ? " without --force" : "";
            Rule.Warn(
                $"{Rule.Show(obstacle.Path)} is not Shortfall's, so the index of the reports does not replace it{offer}"
            );
        }
    }

    /// <returns>The folder's new listing.</returns>
    public byte[] Write(ReportIndex index)
    {
        WarnOfObstacles(index);
        if (!IsNeeded(index))
            return [];
        var obstacles = ObstaclesTo(index);
        var free = index
            .Files(templates)
            .ExceptBy(obstacles.Select(obstacle => obstacle.Path), file => PathOf(file.Path));
        return new ReportFolder(Folder, FolderUse.Index, Rule).Write([.. free]);
    }

    protected override byte[] Write(IReadOnlyList<NodeState> inputs, ArtifactStore store) => Write(keyed!);

    private static Recipe RecipeOf(TemplateSet templates) =>
        new($"index;templates={templates.Digest}", Seed: 0, ReportCode.Fingerprint);

    /// <summary>False where no study has got as far as a report, and there is no earlier index to correct.</summary>
    private bool IsNeeded(ReportIndex index) => !index.IsEmpty || File.Exists(PathOf(ReportFolder.ListingName));

    private List<Obstacle> ObstaclesTo(ReportIndex index)
    {
        var folder = new ReportFolder(Folder, FolderUse.Index, Rule);
        return
        [
            .. ReportIndex
                .FileNames.Select(name => Rule.ObstacleTo(PathOf(name), () => IsOurs(name)))
                .OfType<Obstacle>(),
        ];

        bool IsOurs(string name)
        {
            var path = PathOf(name);
            if (!ReportIndex.MayReplace(path))
                return false;
            return folder.IsOurs(name) || index.Files(templates).Any(file => AtomicFile.Holds(path, file.Content));
        }
    }

    private string PathOf(string name) => Path.Combine(Folder, name);
}
