using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Kinds.Truths;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Coverage.CoverageMetrics;

namespace Shortfall.Studies.Kinds.Coverage;

/// <summary>Turns one cell's intervals into its metrics.</summary>
/// <remarks>Its inputs are a series per method, then the truth's if there is one.</remarks>
internal sealed class CoverageSummarizer(
    Cell cell,
    PlannedTruth plannedTruth,
    IntervalRequest request,
    IReadOnlyList<Interval> methods,
    bool withCurves
) : Summarizer
{
    public override IEnumerable<ReplicationTable> Replications(IReadOnlyList<Frame> inputs)
    {
        string[] ends = [IntervalMeasurement.LowerColumn, IntervalMeasurement.UpperColumn];
        var truth = plannedTruth.Read(() => inputs[^1]);
        foreach (var (method, series) in methods.Zip(inputs))
        {
            var columns = new Frame([.. series.Columns.Where(column => ends.Contains(column.Name))]);
            var failed = new FailedReplications(series);
            yield return new ReplicationTable(
                cell,
                method.Identity.StoredName,
                columns,
                truth.In(inputs).At,
                failed.ReasonOf,
                failed.WarningsOf
            )
            {
                TruthError = truth.Error,
            };
        }
    }

    protected override SummaryTable Summarize(IReplications replications) =>
        plannedTruth.Summarize(replications, truth => Summarize(replications, truth));

    private SummaryTable Summarize(IReplications replications, Truth truth)
    {
        var pass = new Pass();
        var scratch = new Scratch();
        var meanTruth = MeanTruth.Of(pass, truth);
        var readers = methods.Select((_, i) => new IntervalReader(i, truth)).ToList();
        var failures = methods.Select((_, i) => FailureTally.Of(pass, i)).ToList();
        var intervals = readers.ConvertAll(reader =>
            pass.Add(() => new IntervalTally(), (tally, block) => tally.Fill(block, reader, scratch))
        );
        pass.Run(replications);

        var table = new SummaryTable();
        foreach (var (i, method) in methods.Index())
        {
            table.Results.AddRange(ResultsOf(method, intervals[i], failures[i].Total));
            table.Failures.AddRange(FailuresOf(method.Identity.StoredName, failures[i], intervals[i]));
        }

        if (withCurves)
        {
            var searches = readers.Select((reader, i) => new ZipSearch(reader, intervals[i].Length.Count)).ToList();
            ZipSearch.RunAll(searches, replications);
            foreach (var (method, search) in methods.Zip(searches))
                table.Curves.AddRange(ZipPlot(method.Identity.StoredName, search, meanTruth.Value));
        }

        return table;
    }

    /// <summary>
    /// The score test. It marks a share exactly when Wilson's 95% interval leaves out the nominal value.
    /// </summary>
    private static Marks Departure(long hits, int count, double nominal)
    {
        var z = (hits - count * nominal) / Math.Sqrt(count * nominal * (1 - nominal));
        return MonteCarlo.Departure(z, standardError: 1);
    }

    /// <param name="total">All replications, with those that failed.</param>
    private Result[] ResultsOf(Interval method, IntervalTally intervals, int total)
    {
        var count = intervals.Length.Count;
        var below = intervals.TruthBelow.Value;
        var above = intervals.TruthAbove.Value;
        return
        [
            ShareOf(Covered, count - below - above, request.Confidence),
            ResultOf(Length, intervals.Length.Mean, HeavyTails.MarksFor(moment: 1, TailIndexOfLength(method))),
            ResultOf(MedianLength, intervals.MedianLength.Quantile, Marks.None),
            ShareOf(MissBelow, below, request.Alpha),
            ShareOf(MissAbove, above, request.Alpha),
        ];

        Result ShareOf(Metric metric, long hits, double nominal) =>
            ResultOf(metric, MonteCarlo.Share(hits, count), Departure(hits, count, nominal));

        Result ResultOf(Metric metric, Measured measured, Marks marks) =>
            new(
                cell,
                method.Identity.StoredName,
                metric.Name,
                measured.Value,
                measured.Error,
                count,
                total - count,
                marks
            );
    }

    /// <summary>A length that grows with the worst value has that value's moments.</summary>
    private double TailIndexOfLength(Interval method)
    {
        if (!method.InheritsTail)
            return double.PositiveInfinity;
        var tail = plannedTruth.Measure.Tail;
        var own = plannedTruth.Generator.MarginalTailIndex(tail);
        var readsBothTails = method.Estimator is not TailEstimator;
        return readsBothTails ? Math.Min(own, plannedTruth.Generator.MarginalTailIndex(tail.Opposite())) : own;
    }

    private List<FailureCount> FailuresOf(string method, FailureTally failures, IntervalTally intervals)
    {
        var counts = failures.CountsFor(cell, method);
        var failed = intervals.FailedResamples.Value;
        var drawn = intervals.Resamples.Value;
        if (failed > 0)
        {
            counts.Add(
                new FailureCount(cell, method, "a resample gave no estimate", failed, drawn, Unit: "resamples")
                {
                    IsOfCall = true,
                }
            );
        }
        return counts;
    }

    /// <summary>
    /// Where the truth differs between replications, each interval is moved with its own to their mean.
    /// </summary>
    private IEnumerable<CurvePoint> ZipPlot(string method, ZipSearch search, double meanTruth)
    {
        if (search.Lines!.Length > 0)
            yield return new CurvePoint(cell, method, Curves.Truth, X: meanTruth, Y: 0);
        foreach (var (line, interval) in search.Lines.Index())
        {
            var covers = interval.Lower <= interval.Truth && interval.Truth <= interval.Upper;
            var moved = interval.MovedTo(meanTruth);
            var place = search.PlaceOf(line);
            yield return new CurvePoint(cell, method, Curves.Zip, place, Y: covers ? 1 : 0, moved.Lower, moved.Upper);
        }
    }
}
