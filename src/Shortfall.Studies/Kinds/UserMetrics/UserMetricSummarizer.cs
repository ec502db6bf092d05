using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.UserMetrics;

/// <summary>Adds the users' metrics to the summary of any kind that has replications to export.</summary>
/// <remarks>Its inputs are those of the kind's summarizer, and then the outcomes if a metric takes them.</remarks>
/// <param name="inputsOfKind">What <paramref name="ofKind"/> was planned with.</param>
internal sealed class UserMetricSummarizer(
    Summarizer ofKind,
    IReadOnlyList<SummaryInput> inputsOfKind,
    IReadOnlyList<NamedMetric> metrics,
    Tail tail,
    ulong seed
) : Summarizer
{
    public Summarizer OfKind => ofKind;

    public override IEnumerable<ReplicationTable> Replications(IReadOnlyList<Frame> inputs) =>
        ofKind.Replications([.. inputs.Take(inputsOfKind.Count)]);

    protected override SummaryTable Summarize(IReplications replications)
    {
        var table = ofKind.TableOf(new FirstInputs(replications, inputsOfKind.Count));
        var frames = inputsOfKind
            .Select((input, index) => input.IsReadWhole ? replications.ReadWhole() : Join(replications, index))
            .ToList();
        foreach (var metric in metrics)
        {
            var outcomes = metric.TakesOutcome ? Join(replications, inputsOfKind.Count) : null;
            var rows = ofKind.ReplicationsFor(metric.Function.Takes, frames);
            foreach (var rivals in rows.GroupBy(each => each.Cell))
            {
                var methods = rivals.Select(each => new MethodRows(metric, each, outcomes, tail, seed)).ToList();

                // The value of this truth is how far the stored one is moved.
                var shifts = new Truth(Value: 0, rivals.First().TruthError);
                var own = shifts.Summarize(shift => new MetricContest(metric, methods, shift.Value).Summarize());
                table.Results.AddRange(own.Results);
                table.Failures.AddRange(own.Failures);
            }
        }

        return table;
    }

    private Frame Join(IReplications replications, int input) =>
        Frame.Join(
            new ReplicationRange(Start: 0, End: inputsOfKind[0].Replications),
            replications.Blocks.Select(block => (block.Range, block[input]))
        );

    /// <summary>Hides the outcomes, because a kind looks for its truth in the last input.</summary>
    private sealed class FirstInputs(IReplications all, int count) : IReplications
    {
        public IEnumerable<RowBlock> Blocks =>
            all.Blocks.Select(block => new RowBlock(block.Range, count, index => block[index]));

        public Frame ReadWhole() => all.ReadWhole();
    }
}
