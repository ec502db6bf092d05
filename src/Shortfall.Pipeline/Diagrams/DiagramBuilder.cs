using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;

namespace Shortfall.Pipeline.Diagrams;

/// <summary>Draws a scan. A new kind of node needs no change here: its <see cref="NodeKind"/> has the words.</summary>
public sealed class DiagramBuilder
{
    private readonly Scan scan;
    private readonly bool everyTask;
    private readonly List<NodeBox> boxes = [];
    private readonly Dictionary<Node, NodeBox> boxOfNode = [];

    /// <param name="everyTask">A box for each simulation and summary, instead of one for all those of a study.</param>
    public DiagramBuilder(Scan scan, bool everyTask)
    {
        this.scan = scan;
        this.everyTask = everyTask;

        // A series that several studies name is drawn once, in the first.
        var twins = scan.States.GroupBy(state => state.Node is Series ? state.Key! : (object)state);
        foreach (var together in twins.GroupBy(same => BoxKeyOf(same.First())))
            AddBox(together.Count(), [.. together.SelectMany(same => same)]);
    }

    /// <param name="shorten">Words a full path.</param>
    public Diagram Build(Staleness staleness, Func<string, string> shorten)
    {
        var edges = scan.States.SelectMany(state => state.Inputs.Select(input => EdgeOf(input.Node, state.Node)));

        List<FileBox> files = [];
        List<Edge> fileEdges = [];
        var uses = scan.Studies.SelectMany(study => study.Files, (study, file) => (Study: study, File: file));
        foreach (var usesOfFile in uses.GroupBy(use => use.File.Path))
        {
            var readers = usesOfFile.SelectMany(use => ReadersOf(use.Study, use.File)).Distinct().ToList();
            var hasChanged = usesOfFile.Any(use =>
                !scan[use.Study.Goal].IsStored && staleness.HasChanged(use.Study, use.File)
            );
            var box = new FileBox(
                $"f{files.Count + 1}",
                shorten(usesOfFile.Key),
                usesOfFile.First().File.Role,
                hasChanged
            );
            files.Add(box);
            fileEdges.AddRange(readers.Select(reader => new Edge(box.Id, reader.Id)));
        }
        return new Diagram(boxes, [.. edges.Distinct()], files, fileEdges);
    }

    /// <summary>Equal for the nodes that share a box.</summary>
    private (string Study, object Group) BoxKeyOf(NodeState state)
    {
        var node = state.Node;
        if (!everyTask && node.Kind.LabelOfMany is not null)
            return (state.Study.Name, node.Kind);
        return (state.Study.Name, node is Series series ? series.Simulation : node);
    }

    private void AddBox(int count, List<NodeState> states)
    {
        var first = states[0].Node;
        var label = everyTask && first.Kind.IsCounted ? null : first.Kind.LabelOfMany?.Invoke(count);
        var isStale = states.Exists(state => !state.IsStored);
        var box = new NodeBox($"n{boxes.Count + 1}", states[0].Study.Name, first.Stage, label ?? first.Action, isStale);
        boxes.Add(box);
        foreach (var state in states)
            boxOfNode[state.Node] = box;
    }

    private Edge EdgeOf(Node input, Node reader) => new(boxOfNode[input].Id, boxOfNode[reader].Id);

    /// <summary>
    /// The first boxes that a file enters. The manifest enters those without inputs, and the report. A file that no
    /// node names, such as a template, enters the report.
    /// </summary>
    private IEnumerable<NodeBox> ReadersOf(StudyGraph study, StudyFile file)
    {
        bool Names(Node node) => node.Files.Contains(file.Path);

        List<Node> readers =
            file.Role == FileRole.Manifest
                ? [.. study.Nodes.Where(node => node.Inputs.Count == 0), study.Goal]
                :
                [
                    .. study.Nodes.Where(node =>
                        Names(node) && !node.Inputs.Any(input => input.Stage < node.Stage && Names(input))
                    ),
                ];
        return readers.DefaultIfEmpty(study.Goal).Select(node => boxOfNode[node]);
    }
}
