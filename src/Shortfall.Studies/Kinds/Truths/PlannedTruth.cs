using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Truths;

/// <summary>Says how the summary of a cell gets its <see cref="Truth"/>.</summary>
/// <param name="Input">
/// The series that the truth is read from, which must be the summary's last. Null if it is exact.
/// </param>
internal sealed record PlannedTruth(
    DataGenerator Generator,
    RiskMeasure Measure,
    TruthSource Source,
    SummaryInput? Input
)
{
    public IEnumerable<SummaryInput> Inputs => Input is null ? [] : [Input];

    /// <summary>For a summary's recipe. Null for an exact truth.</summary>
    public string? Setting => Source == TruthSource.Exact ? null : Source.ToString();

    /// <param name="readInput">Gives <see cref="Input"/>. Called only if the truth is simulated.</param>
    public Truth Read(Func<Frame> readInput)
    {
        if (Source == TruthSource.Exact)
            return new Truth(Generator.ExactTruth(Measure));
        if (Source == TruthSource.PerReplication)
            return new Truth(double.NaN, Varies: true);

        var longSamples = readInput();
        var estimates = longSamples.Column<double>(EstimateMeasurement.EstimateColumn);
        var failed = Array.FindIndex(estimates, double.IsNaN);
        if (failed >= 0)
        {
            // The samples that fail may be the very ones with the largest losses.
            var cause = new FailedReplications(longSamples).ReasonOf(failed);
            throw new InputException(
                $"the true value of {Generator} cannot be simulated, because a long sample failed: {cause}. "
                    + "Mend that, or give the generator a truth function"
            );
        }

        var moments = new MomentTally();
        moments.Fill(estimates);
        return new Truth(moments.Mean.Value, moments.Mean.Error);
    }

    /// <inheritdoc cref="Truth.Summarize"/>
    public SummaryTable Summarize(IReplications replications, Func<Truth, SummaryTable> summarize) =>
        Read(replications.ReadWhole).Summarize(summarize);
}
