using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Exports;

/// <summary>
/// Every replication of a study as one long table: the axes, then replication, method, the kind's own columns, truth,
/// failure and, if the study has scripts, warning. It comes as one frame for each cell and method, so that it never has
/// to be in memory whole.
/// </summary>
/// <param name="stateOf">Gives the state of a series or a final summary. All are stored.</param>
public sealed class ReplicationExport(Study study, Func<Node, NodeState> stateOf, ArtifactStore store)
{
    /// <summary>A value that does not exist is NaN, or the empty text.</summary>
    public IEnumerable<Frame> Frames()
    {
        foreach (var (summary, summarizer) in study.Cells(stateOf))
        {
            foreach (var table in summarizer.Replications([.. summary.Reads.Select(Read)]))
            {
                foreach (var label in study.StoredNames.LabelsOf(table.Method))
                    yield return FrameOf(table, label);
            }
        }
    }

    private static T[] Repeat<T>(T value, int rows) => [.. Enumerable.Repeat(value, rows)];

    private Frame Read(SummaryInput input) => store.Read(stateOf(input.Series).Stored.First(input.Replications));

    private Frame FrameOf(ReplicationTable table, string label)
    {
        var rows = table.Columns.Rows;
        var replications = Enumerable.Range(0, rows).ToArray();
        (string, Array)[] warnings =
            study.Scripts.Count == 0 ? [] : [("warning", replications.Select(table.WarningsOf).ToArray())];
        return new Frame([
            .. study.Outline.Axes.Select(axis => (axis.Name, AxisColumn(axis, table.Cell, rows))),
            ("replication", replications),
            ("method", Repeat(label, rows)),
            .. table.Columns.Columns,
            ("truth", replications.Select(table.TruthOf).ToArray()),
            ("failure", replications.Select(table.FailureOf).ToArray()),
            .. warnings,
        ]);
    }

    /// <summary>An axis of numbers becomes a column of numbers, so that R and pandas can compute with it.</summary>
    private Array AxisColumn(Axis axis, Cell cell, int rows)
    {
        var value = study.StoredNames.ValueOf(axis.Name, cell[axis.Name]);
        var isNumeric = axis.Values.Count > 0 && axis.Values.All(text => NumberText.TryParse(text, out double _));
        if (!isNumeric)
            return Repeat(value, rows);
        return Repeat(NumberText.TryParse(value, out double number) ? number : double.NaN, rows);
    }
}
