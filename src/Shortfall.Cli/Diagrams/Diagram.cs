using Shortfall.Graph;

namespace Shortfall.Cli.Diagrams;

/// <summary>A box of a diagram, in the group of the first experiment that needs it.</summary>
internal sealed record DiagramNode(string Id, string Experiment, Stage Stage, string Label, bool IsStale);

/// <summary>The task graph as boxes and arrows.</summary>
internal sealed record Diagram(IReadOnlyList<DiagramNode> Nodes, IReadOnlyList<(string From, string To)> Edges)
{
    private const string StaleFill = "#ffe08a";

    /// <param name="everyTask">
    /// A box for each simulation and summary, instead of one for each stage of an experiment.
    /// </param>
    public static Diagram Of(IReadOnlyList<Experiment> experiments, DryRun dryRun, bool everyTask) =>
        new DiagramBuilder(dryRun, everyTask).Build(experiments);

    public string ToMermaid()
    {
        // Anything that could be read as markup becomes a character reference.
        static string Escape(char character)
        {
            var isMarkup = char.IsControl(character) || "\"#&<>`$%*_\\:".Contains(character);
            return isMarkup ? $"#{(int)character};" : character.ToString();
        }

        static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

        List<string> lines = ["flowchart LR", $"  classDef stale fill:{StaleFill},color:#000"];
        foreach (var (index, group) in Nodes.GroupBy(node => node.Experiment).Index())
        {
            lines.Add($"  subgraph e{index + 1}[{Quote(group.Key)}]");
            lines.AddRange(
                group.Select(node => $"    {node.Id}[{Quote(node.Label)}]{(node.IsStale ? ":::stale" : "")}")
            );
            lines.Add("  end");
        }

        return string.Join('\n', [.. lines, .. Edges.Select(edge => $"  {edge.From} --> {edge.To}")]);
    }

    public string ToDot()
    {
        static string Quote(string text)
        {
            var escaped = text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").Replace("\n", "\\n");
            return $"\"{escaped}\"";
        }

        List<string> lines =
        [
            "digraph shortfall {",
            "  rankdir=LR;",
            $"  node [shape=box, fillcolor=\"{StaleFill}\"];",
        ];
        foreach (var (index, group) in Nodes.GroupBy(node => node.Experiment).Index())
        {
            lines.AddRange($"  subgraph cluster_{index + 1} {{", $"    label={Quote(group.Key)};");
            lines.AddRange(
                group.Select(node =>
                    $"    {node.Id} [label={Quote(node.Label)}{(node.IsStale ? ", style=filled" : "")}];"
                )
            );
            lines.Add("  }");
        }

        return string.Join('\n', [.. lines, .. Edges.Select(edge => $"  {edge.From} -> {edge.To};"), "}"]);
    }
}
