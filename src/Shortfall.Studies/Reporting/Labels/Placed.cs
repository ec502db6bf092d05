using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>A result or a curve's point, with the cell that says where it belongs in a table or figure.</summary>
/// <param name="At">Has the method, and for a result the metric, as further axes.</param>
internal sealed record Placed<T>(Cell At, T Item);
