using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.GoodnessOfFit.GoodnessOfFitMetrics;

namespace Shortfall.Studies.Kinds.GoodnessOfFit;

/// <summary>Turns the statistics for one null and sample size into critical values, sizes and powers.</summary>
/// <remarks>
/// Its inputs are a series per method for each set of samples: first those that give the critical values, then those
/// from the null that are tested, then those from each alternative.
/// </remarks>
internal sealed class GoodnessOfFitSummarizer(
    Cell cell,
    IReadOnlyList<string> methods,
    IReadOnlyList<double> significances,
    IReadOnlyList<string> alternatives
) : Summarizer
{
    public const string TooFewReplications = "too few replications for this significance";

    public override IEnumerable<ReplicationTable> Replications(IReadOnlyList<Frame> inputs)
    {
        List<(Cell Cell, string Use)> sets = [(cell, "calibration"), (cell, "tested")];
        sets.AddRange(alternatives.Select(alternative => (cell.With(AlternativeAxis, alternative), "tested")));
        foreach (var (set, frames) in sets.Zip(inputs.Chunk(methods.Count)))
        {
            foreach (var (method, series) in methods.Zip(frames))
            {
                var statistics = series.Column<double>(StatisticMeasurement.StatisticColumn);
                var columns = new Frame([
                    ("samples", Array.ConvertAll(statistics, _ => set.Use)),
                    ("statistic", statistics),
                ]);
                var failed = new FailedReplications(series);
                yield return new ReplicationTable(
                    set.Cell,
                    method,
                    columns,
                    TruthOf: _ => double.NaN,
                    failed.ReasonOf,
                    failed.WarningsOf
                );
            }
        }
    }

    protected override SummaryTable Summarize(IReplications replications)
    {
        // The first pass reads only the samples that give the critical values.
        var scratch = new Scratch();
        var first = new Pass();
        var calibration = new SampleSet(first, firstInput: 0, scratch);
        var quantiles = significances.Select(significance => ForEachMethod(i => QuantileOf(i, significance))).ToList();
        var ranges = ForEachMethod(i =>
            first.Add(() => new HistogramRange(), (tally, block) => tally.Fill(StatisticsOf(block, i)))
        );
        first.Run(replications);

        var second = new Pass();
        var fromNull = new SampleSet(second, firstInput: methods.Count, scratch);
        var fromAlternatives = alternatives.Select((_, i) => new SampleSet(second, (i + 2) * methods.Count, scratch));
        SampleSet[] sets = [calibration, fromNull, .. fromAlternatives];
        var levels = significances.Zip(quantiles, (each, windows) => TestAt(second, each, windows, sets)).ToList();
        var histograms = ForEachMethod(i =>
            second.Add(() => new Histogram(ranges[i]), (tally, block) => tally.Fill(StatisticsOf(block, i)))
        );
        second.Run(replications);

        var table = new SummaryTable();
        table.Failures.AddRange(SampleSet.Failures(cell, calibration, fromNull));
        foreach (var (alternative, set) in alternatives.Zip(sets[2..]))
            table.Failures.AddRange(SampleSet.Failures(cell.With(AlternativeAxis, alternative), set));
        levels.ForEach(level => AddResults(table, level, sets));
        foreach (var (method, histogram) in methods.Zip(histograms))
            table.Curves.AddRange(histogram.Points(cell, method));
        return table;

        Span<double> StatisticsOf(RowBlock block, int method) =>
            scratch.Finite(calibration.StatisticsOf(block, method));

        QuantileWindow QuantileOf(int method, double significance) =>
            first.Add(
                () => new QuantileWindow(1 - significance),
                (window, block) => window.Fill(StatisticsOf(block, method))
            );
    }

    private static TestedLevel TestAt(Pass pass, double significance, QuantileWindow[] quantiles, SampleSet[] sets)
    {
        // A quantile beyond the largest statistic cannot be estimated.
        var isCalibrated = sets[0].Count * significance >= 1;
        var criticalValues = Array.ConvertAll(quantiles, window => isCalibrated ? window.Quantile : Measured.None);
        var rejections = Array.ConvertAll(sets, set => Rejections.Of(pass, set, criticalValues));
        return new TestedLevel(significance, isCalibrated, criticalValues, rejections);
    }

    private T[] ForEachMethod<T>(Func<int, T> create) => [.. Enumerable.Range(0, methods.Count).Select(create)];

    private void AddResults(SummaryTable table, TestedLevel level, SampleSet[] sets)
    {
        var calibration = sets[0];
        var at = cell.With(SignificanceAxis, Cell.TextOf(level.Significance));
        if (!level.IsCalibrated && calibration.Count > 0)
        {
            table.Failures.Add(
                new FailureCount(at, Method: "", TooFewReplications, calibration.Count, calibration.Total)
            );
        }

        foreach (var (i, method) in methods.Index())
        {
            var size = level.IsCalibrated ? level.Tests.Size(i, level.Rejections[1]) : Measured.None;
            var marks = MonteCarlo.Departure(size.Value - level.Significance, size.Error);
            table.Results.Add(calibration.Result(at, method, CriticalValue, level.CriticalValues[i], Marks.None));
            table.Results.Add(sets[1].Result(at, method, Size, size, marks));
        }

        foreach (var (alternative, set, rejections) in alternatives.Zip(sets[2..], level.Rejections[2..]))
            table.Results.AddRange(Powers(at.With(AlternativeAxis, alternative), level, set, rejections));
    }

    private IEnumerable<Result> Powers(Cell at, TestedLevel level, SampleSet set, Rejections rejections)
    {
        var powers = ForEachMethod(i => level.IsCalibrated ? level.Tests.Power(i, rejections) : Measured.None);
        var leader = powers.Index().MaxBy(power => power.Item.Value).Index;
        var hasWinner = level.IsCalibrated && BeatsAll(leader, level.Tests, rejections);
        foreach (var (i, power) in powers.Index())
            yield return set.Result(at, methods[i], Power, power, hasWinner && i == leader ? Marks.Best : Marks.None);
    }

    /// <summary>Whether one test is significantly more powerful than each of the others.</summary>
    private bool BeatsAll(int leader, CalibratedTests tests, Rejections rejections)
    {
        var rivals = Enumerable.Range(0, methods.Count).Where(rival => rival != leader);
        var leads = rivals.Select(rival => tests.Lead(leader, rival, rejections));
        return methods.Count > 1 && leads.All(lead => lead.Value > MonteCarlo.Significant * lead.Error);
    }

    /// <summary>The tests at one significance.</summary>
    /// <param name="CriticalValues">One for each method.</param>
    /// <param name="Rejections">For each set of samples, in the order of the inputs.</param>
    private sealed record TestedLevel(
        double Significance,
        bool IsCalibrated,
        Measured[] CriticalValues,
        Rejections[] Rejections
    )
    {
        public CalibratedTests Tests { get; } = new(Significance, Rejections[0]);
    }
}
