using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;

namespace Shortfall.Pipeline.Archives;

/// <summary>An artifact as an archive holds it.</summary>
/// <param name="Task">
/// A digest of what was computed: the configuration, seed, data and replications. It leaves out Shortfall's own code,
/// so unlike a key it stays the same from one version to the next.
/// </param>
/// <param name="Label">Names it in messages.</param>
internal sealed record ArchivedArtifact(string Task, string Label, ArtifactFile File, Node Node)
{
    /// <summary>With those that its node turned out to need.</summary>
    public IReadOnlyList<Node> Inputs { get; private init; } = [];

    /// <summary>A summary reads a file whole, so longer ones would make a restored store need more memory.</summary>
    private const int RowsPerFile = RowBlock.Size;

    private const int RowsPerFileOfRelease = 1 << 20;

    /// <summary>How an archive cuts its series. Those of release 0.1.0 have longer files.</summary>
    public static int RowsPerFileIn(ArchiveIndex index)
    {
        var folder = ArchiveLayout.Store + Artifact.FolderOf(Stage.Simulate);
        var names = index.Artifacts.Values.Where(name => name.StartsWith(folder, StringComparison.Ordinal));
        var series = names.Select(name => Artifact.Parse(Stage.Simulate, Path.GetFileName(name)));
        return series.Any(file => file?.Range.Count > RowsPerFile) ? RowsPerFileOfRelease : RowsPerFile;
    }

    /// <summary>
    /// The artifacts of finished studies, stage by stage. Series are cut into chunks that depend on the studies alone
    /// and not on the store's history, so that equal results give equal files. Copied to their paths in any store, they
    /// leave only the reports to write. A summary that studies share comes once for each.
    /// </summary>
    /// <exception cref="IOException">The store lacks something.</exception>
    public static IEnumerable<ArchivedArtifact> AllOf(Scan scan, ArtifactStore store, int rowsPerFile = RowsPerFile)
    {
        // Which of a script's dependencies an artifact names depends on what ran before it. So here each gets them all.
        var dependencies = scan.Dependencies().Select(each => each.Dependency).Distinct();
        var ordered = dependencies.OrderBy(dependency => dependency.ToString(), StringComparer.Ordinal).ToList();
        List<Dependency> UsedBy(Node node) => ordered.FindAll(dependency => node.OwnerOf(dependency) is not null);

        Dictionary<Node, ArtifactSet> archived = [];
        foreach (var twins in scan.States.Where(state => state.Node is Series).GroupBy(state => state.Key))
        {
            var longest = Finished(twins.MaxBy(state => state.Node.Replications)!);
            List<Artifact> chunks = [];
            foreach (var range in new ReplicationRange(0, longest.Node.Replications).CutEvery(rowsPerFile))
            {
                var chunk = OfChunk(longest, range, store, UsedBy(longest.Node));
                chunks.Add(chunk.File.Artifact);
                yield return chunk;
            }
            foreach (var state in twins)
                archived[state.Node] = ArtifactSet.Of(chunks, state.Node.Replications);
        }

        // Other chunks give their readers other keys.
        foreach (var state in scan.States.Where(state => state.Node is not (Series or Rendering)))
        {
            var node = state.Node;
            List<Node> inputs = [.. state.Inputs.Select(input => input.Node)];
            var key = node.KeyOf(inputs.ConvertAll(input => archived[input]));
            var range = new ReplicationRange(0, node.Replications);
            var file = ArtifactFile.OfFrame(
                node.Stage,
                key,
                node.Recipe,
                range,
                Finished(state).Read(store),
                UsedBy(node)
            );
            archived[node] = ArtifactSet.OfOne(file.Artifact, node.Replications);
            yield return new ArchivedArtifact(
                TaskOf(node, state.Study.Name),
                $"{state.Study.Name}: {node.Name}",
                file,
                node
            )
            {
                Inputs = inputs,
            };
        }
    }

    /// <param name="node">Any but a series, which has a task for each chunk.</param>
    public static string TaskOf(Node node, string study)
    {
        // A summary is known by the rows that it reads, and any other node by its name in its study.
        var identity = node is Summary summary
            ? string.Concat(summary.Reads.Select(input => $"{Describe(input.Series.Recipe)}{input.Replications}\n"))
            : $"{study}/{node.Name}\n";
        return Digests.Of($"{node.Kind.Noun}\n{Describe(node.Recipe)}{identity}");
    }

    /// <summary>Whether two recipes ask for the same, whichever version of Shortfall computes it.</summary>
    public static bool AreAlike(Recipe first, Recipe second) => Describe(first) == Describe(second);

    private static ArchivedArtifact OfChunk(
        NodeState series,
        ReplicationRange range,
        ArtifactStore store,
        List<Dependency> used
    )
    {
        var node = series.Node;
        var frame = Frame.Join(range, series.Stored.Within(range).Select(chunk => (chunk.Range, store.Read(chunk))));
        var task = Digests.Of($"{node.Kind.Noun}\n{Describe(node.Recipe)}{range.Start} {range.End}\n");
        var file = ArtifactFile.OfFrame(node.Stage, series.Key!, node.Recipe, range, frame, used);
        return new ArchivedArtifact(task, Label: node.Recipe.Configuration, file, node);
    }

    private static NodeState Finished(NodeState state) =>
        state.IsStored
            ? state
            : throw new IOException($"the store lacks {state.Node.Recipe.Configuration}: run 'shortfall report' first");

    private static string Describe(Recipe recipe) =>
        $"{recipe.Configuration.Length} {recipe.Configuration}\n{recipe.Seed}\n{recipe.Data}{recipe.UserCode}\n";
}
