namespace Shortfall.Graph.Tasks;

/// <summary>The graph's layers, in the order that data flows through them.</summary>
internal enum Stage
{
    Simulate,
    Summarize,
    Render,
}
