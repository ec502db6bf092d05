using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Kinds.Truths;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Accuracy.AccuracyMetrics;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>Turns one cell's estimates into its metrics.</summary>
/// <remarks>Its inputs are a series per estimator, then the screen's and the truth's where there are such.</remarks>
internal sealed class AccuracySummarizer(
    Cell cell,
    int n,
    PlannedTruth plannedTruth,
    Lineup lineup,
    bool isScreened,
    bool withCurves
) : Summarizer
{
    public const string ScreenedOut = "left out by the screen";
    public const string NoRelativeErrors = "the true value is 0, so errors cannot be relative to it";

    // A method that often fails is judged on the easier samples only, so it cannot be called the best.
    private const double ToleratedFailures = Result.ManyFailures;

    public override IEnumerable<ReplicationTable> Replications(IReadOnlyList<Frame> inputs)
    {
        var truth = plannedTruth.Read(() => inputs[^1]);
        var passed = ReaderFor(truth).PassedScreen(inputs);
        foreach (var (estimator, series) in lineup.Estimators.Zip(inputs))
        {
            var estimates = series.Column<double>(EstimateMeasurement.EstimateColumn);
            var failed = new FailedReplications(series);
            yield return new ReplicationTable(
                cell,
                estimator.Identity.StoredName,
                new Frame([("estimate", estimates)]),
                truth.In(inputs).At,
                FailureOf: row => passed?[row] == 0 ? ScreenedOut : failed.ReasonOf(row),
                failed.WarningsOf
            )
            {
                TruthError = truth.Error,
                ScreenedOut = passed.AsSpan().Count((byte)0),
                Extras = new ExtrasColumn(series),
            };
        }
    }

    protected override SummaryTable Summarize(IReplications replications) =>
        plannedTruth.Summarize(replications, truth => Summarize(replications, truth));

    private SummaryTable Summarize(IReplications replications, Truth truth)
    {
        // The first pass gives each method's own metrics.
        var reader = ReaderFor(truth);
        var first = new Pass();
        var meanTruth = MeanTruth.Of(first, truth);
        var screenedOut = first.Add(() => new Reasons(), (reasons, block) => AddScreenedOut(reasons, block, reader));
        var methods = lineup.Estimators.Select((estimator, i) => ErrorsOf(first, reader, i, estimator)).ToList();

        // An estimate is its own error against a truth of 0.
        var estimates = ReaderFor(new Truth(Value: 0));
        var means = methods.ConvertAll(method => MeanEstimateOf(first, method.Index, estimates));
        var curves = withCurves ? methods.ConvertAll(each => new EstimateCurves(first, reader, each.Index, truth)) : [];
        first.Run(replications);
        if (meanTruth.IsEverZero)
            methods.ForEach(method => method.Relative = new ErrorSample());

        // A comparison of two methods needs their metrics on the samples that they share.
        var total = methods[0].Failures.Total;
        var asked = total - (int)screenedOut.All.Sum(reason => reason.Count);
        var rankings = OfErrors.Concat(OfRelativeErrors).Select(metric => RankingBy(metric, methods)).ToList();
        var comparisons = ComparisonsOf(methods);
        var pairs = rankings.SelectMany(ranking => ranking.Pairs).Concat(comparisons.Select(each => each.Pair));
        var paired = new PairedErrors(
            pairs,
            set => methods[set.Method].Errors(set.IsRelative),
            asked,
            reader,
            replications
        );

        // The last pass gives the comparisons' standard errors, and the histograms.
        var last = new Pass();
        rankings.ForEach(ranking => ranking.Test(last, reader, paired));
        comparisons.ForEach(comparison => comparison.AddTo(last, reader, paired));
        curves.ForEach(curve => curve.AddHistogram(last));
        last.Run(replications);

        var table = new SummaryTable();
        foreach (var (metric, ranking) in OfErrors.Zip(rankings))
            table.Results.AddRange(ResultsOf(metric, methods, ranking.Winner, asked));
        table.Results.AddRange(comparisons.SelectMany(comparison => comparison.Results(cell)));
        table.Results.AddRange(methods.Select(method => TrueValueOf(method.Name, meanTruth)));
        foreach (var (metric, ranking) in OfRelativeErrors.Zip(rankings.Skip(OfErrors.Length)))
            table.Results.AddRange(ResultsOf(metric, methods, ranking.Winner, asked));
        table.Results.AddRange(methods.Zip(means, MeanOf));
        table.Failures.AddRange(FailuresOf(screenedOut, methods, meanTruth));
        foreach (var (method, curve) in methods.Zip(curves).Where(pair => pair.First.Absolute.Count > 0))
            table.Curves.AddRange(curve.Points(cell, method.Name, meanTruth.Value));
        return table;
    }

    private static void AddScreenedOut(Reasons reasons, RowBlock block, ErrorReader reader)
    {
        var passed = reader.PassedScreen(block).AsSpan();
        var first = passed.IndexOf((byte)0);
        if (first >= 0)
            reasons.Add(ScreenedOut, new CountedReason(ScreenedOut, block.Range.Start + first, passed.Count((byte)0)));
    }

    private static Ranking RankingBy(ErrorMetric metric, List<MethodErrors> methods) =>
        new(
            methods.ConvertAll(method => method.Errors(metric.IsRelative)),
            metric.IsRelative,
            metric.RankedBy ?? metric.Score,
            isInfinite: i => (methods[i].MarksFor(metric.Moment) & Marks.DoesNotSettle) != 0
        );

    private ErrorReader ReaderFor(Truth truth) =>
        new(truth, plannedTruth.Measure.Tail, screenInput: isScreened ? lineup.Estimators.Count : null);

    private MethodErrors ErrorsOf(Pass first, ErrorReader reader, int index, Estimator estimator) =>
        new(
            first,
            reader,
            index,
            estimator.Identity.StoredName,
            TailIndexOf(estimator),
            plannedTruth.Measure.IsShortfall
        );

    private static MomentTally MeanEstimateOf(Pass first, int method, ErrorReader estimates)
    {
        var all = ErrorSet.AllOf(method, isRelative: false);
        return first.Add(() => new MomentTally(), (tally, block) => tally.Fill(estimates.Read(block, all)));
    }

    private Result MeanOf(MethodErrors method, MomentTally estimates)
    {
        var (value, error) = estimates.Mean;
        var leftOut = method.Failures.Total - estimates.Count;
        var marks = method.MarksFor(moment: 1);
        return new Result(cell, method.Name, Mean.Name, value, error, estimates.Count, leftOut, marks);
    }

    private List<BaselineComparison> ComparisonsOf(List<MethodErrors> methods)
    {
        var baseline = methods.Find(method => method.Name == lineup.Baseline?.Identity.StoredName);
        if (baseline is null)
            return [];
        var others = methods.Where(method => method.Name != baseline.Name);
        return [.. others.Select(method => new BaselineComparison(method, baseline))];
    }

    /// <param name="asked">How many samples the methods were asked about.</param>
    private IEnumerable<Result> ResultsOf(ErrorMetric metric, List<MethodErrors> methods, int? winner, int asked)
    {
        foreach (var method in methods)
        {
            var errors = method.Errors(metric.IsRelative);
            var marks = method.MarksFor(metric.Moment);
            if (method.Index == winner && errors.Count >= (1 - ToleratedFailures) * asked)
                marks |= Marks.Best;
            var (value, error) = metric.Score(errors).Measured;
            var leftOut = method.Failures.Total - errors.Count;
            yield return new Result(cell, method.Name, metric.Metric.Name, value, error, errors.Count, leftOut, marks);
        }
    }

    /// <summary>It is the same for every method.</summary>
    private Result TrueValueOf(string method, MeanTruth truth) =>
        new(cell, method, TrueValue.Name, truth.Value, truth.Measured.Error, truth.Known, truth.Unknown);

    private IEnumerable<FailureCount> FailuresOf(Reasons screenedOut, List<MethodErrors> methods, MeanTruth truth)
    {
        var total = methods[0].Failures.Total;
        foreach (var reason in screenedOut.All)
            yield return new FailureCount(cell, Method: "", reason.Text, reason.Count, total) { First = reason.First };
        foreach (var count in methods.SelectMany(method => method.Failures.CountsFor(cell, method.Name)))
            yield return count;
        if (truth.IsEverZero)
        {
            var missing = OfRelativeErrors.Length;
            yield return new FailureCount(cell, Method: "", NoRelativeErrors, missing, missing, Unit: "values");
        }
    }

    /// <summary>The order from which the estimate's moments are infinite in theory.</summary>
    private double TailIndexOf(Estimator estimator)
    {
        var (generator, measure, _, _) = plannedTruth;

        var ofShortfall = estimator.InheritsTail ? TailDependence.Average : TailDependence.None;
        var dependence = measure.IsShortfall ? ofShortfall : estimator.DependenceOfValueAtRisk;
        if (dependence == TailDependence.None)
            return double.PositiveInfinity;

        // The k-th worst value is large only if k values are.
        var own = generator.MarginalTailIndex(measure.Tail);
        if (dependence == TailDependence.OrderStatistic)
            return own * Math.Max(1, (int)measure.Level.TailCount(n));
        var readsBothTails = estimator is not TailEstimator;
        return readsBothTails ? Math.Min(own, generator.MarginalTailIndex(measure.Tail.Opposite())) : own;
    }
}
