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

    private static readonly ErrorMetric[] ErrorMetrics =
    [
        new(Bias, errors => errors.Bias, Moment: 1),
        new(Variance, errors => errors.Variance, Moment: 2),
        new(Mse, errors => errors.Mse, Moment: 2),
        new(Rmse, errors => errors.Mse.Root(), Moment: 2) { RankedBy = errors => errors.Mse },
        new(Mae, errors => errors.Mae, Moment: 1),
        new(MedianError, errors => errors.MedianError, Moment: 0),
    ];

    /// <summary>The same scores, of the errors as shares of the truth.</summary>
    private static readonly ErrorMetric[] RelativeMetrics =
    [
        new(RelativeBias, errors => errors.Bias, Moment: 1, IsRelative: true),
        new(RelativeMae, errors => errors.Mae, Moment: 1, IsRelative: true),
        new(RelativeRmse, errors => errors.Mse.Root(), Moment: 2, IsRelative: true) { RankedBy = errors => errors.Mse },
    ];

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
            );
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
        var curves = withCurves ? methods.ConvertAll(each => new EstimateCurves(first, reader, each.Index, truth)) : [];
        first.Run(replications);
        if (meanTruth.IsEverZero)
            methods.ForEach(method => method.Relative = new ErrorSample());

        // A comparison of two methods needs their metrics on the samples that they share.
        var total = methods[0].Failures.Total;
        var asked = total - (int)screenedOut.All.Sum(reason => reason.Count);
        var rankings = ErrorMetrics.Concat(RelativeMetrics).Select(metric => RankingBy(metric, methods)).ToList();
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
        foreach (var (metric, ranking) in ErrorMetrics.Zip(rankings))
            table.Results.AddRange(ResultsOf(metric, methods, ranking.Winner, asked));
        table.Results.AddRange(comparisons.SelectMany(comparison => comparison.Results(cell)));
        table.Results.AddRange(methods.Select(method => TrueValueOf(method.Name, meanTruth)));
        foreach (var (metric, ranking) in RelativeMetrics.Zip(rankings.Skip(ErrorMetrics.Length)))
            table.Results.AddRange(ResultsOf(metric, methods, ranking.Winner, asked));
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
            var missing = RelativeMetrics.Length;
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

    /// <summary>A metric of one method's errors.</summary>
    /// <param name="Moment">The power of the errors that it averages; see <see cref="HeavyTails.MarksFor"/>.</param>
    private sealed record ErrorMetric(
        Metric Metric,
        Func<ErrorSample, Score> Score,
        int Moment,
        bool IsRelative = false
    )
    {
        /// <summary>The score that decides the best method, where that is another one.</summary>
        public Func<ErrorSample, Score>? RankedBy { get; init; }
    }
}
