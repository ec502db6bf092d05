namespace Shortfall.Graph;

/// <summary>
/// A label on a node. It says where the node's artifacts are stored, and which of the build's targets runs it. A node's
/// inputs are of its own stage or of an earlier one.
/// </summary>
public enum Stage
{
    Simulate,
    Summarize,
    Steps,
    Render,
}
