namespace Shortfall.Pipeline.Diagrams;

/// <summary>Writes a <see cref="Diagram"/> with its legend, for Mermaid or Graphviz. Names stay text in both.</summary>
public static class DiagramText
{
    private const string StaleFill = "#ffe08a";
    private const string ChangedFill = "#ffb3a7";

    private static readonly Group Legend = new(
        "legend",
        "Legend",
        [
            new Box("key1", "your file", IsFile: true, IsMarked: false),
            new Box("key2", "your file, changed since the last run", IsFile: true, IsMarked: true),
            new Box("key3", "up to date", IsFile: false, IsMarked: false),
            new Box("key4", "would run", IsFile: false, IsMarked: true),
        ]
    );

    public static string ToMermaid(this Diagram diagram)
    {
        List<string> lines =
        [
            "flowchart LR",
            $"  classDef stale fill:{StaleFill},color:#000",
            $"  classDef changed fill:{ChangedFill},color:#000",
        ];
        foreach (var (id, title, boxes) in GroupsOf(diagram))
        {
            if (title is null)
            {
                lines.AddRange(boxes.Select(box => $"  {MermaidOf(box)}"));
            }
            else
            {
                lines.AddRange([
                    $"  subgraph {id}[{QuoteForMermaid(title)}]",
                    .. boxes.Select(box => $"    {MermaidOf(box)}"),
                    "  end",
                ]);
            }
        }
        lines.AddRange(diagram.FileEdges.Concat(diagram.Edges).Select(edge => $"  {edge.From} --> {edge.To}"));
        return string.Join('\n', lines);
    }

    public static string ToDot(this Diagram diagram)
    {
        List<string> lines =
        [
            "digraph shortfall {",
            "  rankdir=LR;",
            $"  node [shape=box, fillcolor=\"{StaleFill}\"];",
        ];
        foreach (var (id, title, boxes) in GroupsOf(diagram))
        {
            if (title is null)
            {
                lines.AddRange(boxes.Select(box => $"  {DotOf(box)}"));
                continue;
            }
            lines.AddRange($"  subgraph cluster_{id} {{", $"    label={QuoteForDot(title)};");
            lines.AddRange([.. boxes.Select(box => $"    {DotOf(box)}"), "  }"]);
        }
        lines.AddRange(diagram.FileEdges.Concat(diagram.Edges).Select(edge => $"  {edge.From} -> {edge.To};"));
        return string.Join('\n', [.. lines, "}"]);
    }

    private static IEnumerable<Group> GroupsOf(Diagram diagram)
    {
        var files = diagram.Files.Select(file => new Box(file.Id, file.Path, IsFile: true, file.HasChanged));
        yield return new Group("files", Title: null, [.. files]);
        foreach (var (index, study) in diagram.Nodes.GroupBy(node => node.Study).Index())
        {
            var boxes = study.Select(node => new Box(node.Id, node.Label, IsFile: false, node.IsStale));
            yield return new Group($"e{index + 1}", Title: study.Key.Length == 0 ? null : study.Key, [.. boxes]);
        }
        yield return Legend;
    }

    private static string MermaidOf(Box box)
    {
        var label = QuoteForMermaid(box.Label);
        if (box.IsFile)
            return $"{box.Id}([{label}]){(box.IsMarked ? ":::changed" : "")}";
        return $"{box.Id}[{label}]{(box.IsMarked ? ":::stale" : "")}";
    }

    private static string DotOf(Box box)
    {
        var shape = box.IsFile ? $", shape=note, fillcolor=\"{ChangedFill}\"" : "";
        return $"{box.Id} [label={QuoteForDot(box.Label)}{shape}{(box.IsMarked ? ", style=filled" : "")}];";
    }

    // Anything that could be read as markup becomes a character reference.
    private static string QuoteForMermaid(string text) =>
        $"\"{string.Concat(text.Select(symbol => IsMarkup(symbol) ? $"#{(int)symbol};" : $"{symbol}"))}\"";

    private static bool IsMarkup(char symbol) => char.IsControl(symbol) || "\"#&<>`$%*_\\:".Contains(symbol);

    private static string QuoteForDot(string text)
    {
        var escaped = text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").Replace("\n", "\\n");
        return $"\"{escaped}\"";
    }

    /// <param name="IsMarked">A file that has changed, or nodes that are stale.</param>
    private sealed record Box(string Id, string Label, bool IsFile, bool IsMarked);

    /// <param name="Title">Null for boxes without a frame.</param>
    private sealed record Group(string Id, string? Title, IReadOnlyList<Box> Boxes);
}
