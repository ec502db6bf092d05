namespace Shortfall.Graph.Nodes;

/// <summary>What a user's file is to a study.</summary>
public enum FileRole
{
    Manifest,
    Data,
    Script,
    Template,
}

/// <summary>A file of the user's that a study is made from.</summary>
/// <param name="Path">A full path.</param>
/// <param name="Digest">Changes when the file does. It explains why a node is stale, and is in no key.</param>
public sealed record StudyFile(string Path, FileRole Role, string Digest);

/// <summary>The nodes that one manifest asks for. Their inputs may be nodes of another study.</summary>
/// <param name="Name">Also the name of its report's folder.</param>
/// <param name="Nodes">Each after its inputs. The last needs all the others.</param>
public sealed record StudyGraph(string Name, IReadOnlyList<Node> Nodes)
{
    /// <summary>
    /// The full path of its manifest. With the preset, it identifies the study from one run to the next.
    /// </summary>
    public string Manifest { get; init; } = Name;

    /// <summary>Empty if none applies.</summary>
    public string Preset { get; init; } = "";

    public IReadOnlyList<StudyFile> Files { get; init; } = [];

    /// <summary>The study is up to date when this node is.</summary>
    public Node Goal => Nodes[^1];
}
