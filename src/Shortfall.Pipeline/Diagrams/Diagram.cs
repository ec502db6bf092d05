using Shortfall.Graph;
using Shortfall.Graph.Nodes;

namespace Shortfall.Pipeline.Diagrams;

/// <summary>A box for some nodes of one kind, in the group of the first study that needs them.</summary>
public sealed record NodeBox(string Id, string Study, Stage Stage, string Label, bool IsStale);

/// <summary>A box for one of the user's files.</summary>
/// <param name="Path">As the user would type it.</param>
/// <param name="HasChanged">Whether it differs from the last run's, and so has made something stale.</param>
public sealed record FileBox(string Id, string Path, FileRole Role, bool HasChanged);

/// <summary>An arrow from one box to another that reads it.</summary>
public sealed record Edge(string From, string To);

/// <summary>The graph as boxes and arrows.</summary>
/// <param name="FileEdges">The arrows that start at files.</param>
public sealed record Diagram(
    IReadOnlyList<NodeBox> Nodes,
    IReadOnlyList<Edge> Edges,
    IReadOnlyList<FileBox> Files,
    IReadOnlyList<Edge> FileEdges
);
