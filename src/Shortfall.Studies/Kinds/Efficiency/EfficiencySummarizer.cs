using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Efficiency;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Efficiency.EfficiencyMetrics;

namespace Shortfall.Studies.Kinds.Efficiency;

/// <summary>Computes all cells of one distribution, which share its moments and its Fisher information.</summary>
internal sealed class EfficiencySummarizer(
    Distribution distribution,
    IReadOnlyList<RiskMeasure> measures,
    IReadOnlyList<Estimator> estimators
) : Summarizer
{
    protected override SummaryTable Summarize(IReplications replications)
    {
        var theory = new LargeSampleTheory(distribution.Underlying);
        var table = new SummaryTable();
        foreach (var measure in measures)
        {
            var cell = Cell.Stored(
                ("distribution", distribution),
                ("level", measure.Level),
                ("measure", Measure.NameOf(measure))
            );
            var exact = measure.Of(distribution);
            var truth = exact == 0 ? Asymptotic.Missing("the true value is 0") : new Asymptotic(exact);
            var bound = theory.Bound.StandardError(measure, isShapeKnown: false);
            var boundWithKnownShape = theory.Bound.StandardError(measure, isShapeKnown: true);
            foreach (var estimator in estimators)
            {
                var (limit, error) = theory.Of(estimator, measure);
                (Metric, Asymptotic)[] numbers =
                [
                    (Limit, limit),
                    (RelativeBias, RelativeError(limit, truth)),
                    (StandardError, error),
                    (ShapeEstimated, bound.Over(error)),
                    (ShapeKnown, boundWithKnownShape.Over(error)),
                ];
                Add(table, cell, estimator.Identity.StoredName, numbers);
            }
        }

        return table;
    }

    private static void Add(SummaryTable table, Cell cell, string method, (Metric Metric, Asymptotic Number)[] numbers)
    {
        foreach (var (metric, number) in numbers)
        {
            table.Results.Add(
                new Result(cell, method, metric.Name, number.Value, Mcse: 0, Replications: 0, Failures: 0)
            );
        }
        table.Failures.AddRange(FailureCount.OfValues(cell, method, [.. numbers.Select(row => row.Number.Reason)]));
    }

    // The moments are integrals with about twelve digits, so a smaller bias is none. Adding 0 turns −0 into 0.
    private static Asymptotic RelativeError(Asymptotic limit, Asymptotic truth)
    {
        var ratio = limit.Over(truth);
        return ratio with { Value = Math.Round(ratio.Value - 1, 10) + 0.0 };
    }
}
