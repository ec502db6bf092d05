using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Planning;

/// <summary>A study's tasks. Each summary gives a <see cref="SummaryTable"/> as its frame.</summary>
/// <param name="Summarizers">The one behind each summary.</param>
internal sealed record StudyPlan(
    IReadOnlyList<Simulation> Simulations,
    IReadOnlyList<Summary> Summaries,
    IReadOnlyList<Summarizer> Summarizers
);
