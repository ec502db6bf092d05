using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.Backtesting.BacktestMetrics;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>Turns one cell's paths into exception rates, scores and rejection rates.</summary>
/// <remarks>Its inputs are, for each method, the series of scores and then a series for each test.</remarks>
/// <param name="methods">Their stored names.</param>
/// <param name="tests">Their specs.</param>
internal sealed class BacktestSummarizer(
    Cell cell,
    int days,
    Level level,
    IReadOnlyList<string> methods,
    IReadOnlyList<string> tests,
    IReadOnlyList<double> significances
) : Summarizer
{
    private static readonly string[] ExportedScores =
    [
        ScoreColumns.Days,
        ScoreColumns.Exceptions,
        ScoreColumns.Fz0,
        ScoreColumns.QuantileScore,
    ];

    private static readonly string[] ExportedOfTest = [TestColumns.Statistic, TestColumns.PValue];

    public required DataGenerator Generator { get; init; }

    public required Tail Tail { get; init; }

    private int InputsPerMethod => 1 + tests.Count;

    public override IEnumerable<ReplicationTable> Replications(IReadOnlyList<Frame> inputs)
    {
        foreach (var (method, series) in methods.Zip(inputs.Chunk(InputsPerMethod)))
        {
            var scores = series[0].Columns.Where(column => ExportedScores.Contains(column.Name)).ToList();
            var failed = new FailedReplications(series[0]);
            var extras = new ExtrasColumn(series[0]);
            if (tests.Count == 0)
            {
                yield return new ReplicationTable(
                    cell,
                    method,
                    new Frame(scores),
                    _ => double.NaN,
                    failed.ReasonOf,
                    failed.WarningsOf
                )
                {
                    Extras = extras,
                };
            }

            foreach (var (test, results) in tests.Zip(series.Skip(1)))
            {
                var reasons = results.Column<string>(TestColumns.Reason);
                var calls = ScriptTestColumns.CallsIn(results);
                yield return new ReplicationTable(
                    cell.With(TestAxis, test),
                    method,
                    new Frame([.. scores, .. results.Columns.Where(column => ExportedOfTest.Contains(column.Name))]),
                    TruthOf: _ => double.NaN,
                    FailureOf: row =>
                        failed.ReasonOf(row).Length > 0 ? failed.ReasonOf(row) : reasons[row] + calls.ReasonOf(row),
                    row => string.Join(" | ", new[] { failed.WarningsOf(row), calls.WarningsOf(row) }.Except([""]))
                )
                {
                    Extras = extras,
                };
            }
        }
    }

    /// <summary>A metric that reads nothing of a test has one value for all tests.</summary>
    public override IEnumerable<ReplicationTable> ReplicationsFor(Func<string, bool> reads, IReadOnlyList<Frame> inputs)
    {
        if (ExportedOfTest.Append(TestAxis).Any(reads))
            return Replications(inputs);
        var withoutTests = new BacktestSummarizer(cell, days, level, methods, tests: [], significances)
        {
            Generator = Generator,
            Tail = Tail,
        };
        return withoutTests.Replications([.. inputs.Chunk(InputsPerMethod).Select(series => series[0])]);
    }

    protected override SummaryTable Summarize(IReplications replications)
    {
        var pass = new Pass();
        var scratch = new Scratch();
        var byMethod = methods
            .Select((_, i) => new PathTallies(pass, i * InputsPerMethod, days, tests.Count, significances, scratch))
            .ToList();
        var fz0 = RankingBy(ScoreColumns.Fz0);
        var quantileScore = RankingBy(ScoreColumns.QuantileScore);
        pass.Run(replications);

        var table = new SummaryTable();
        foreach (var (method, paths) in methods.Zip(byMethod))
            AddMethod(table, method, paths);
        var total = byMethod[0].Failures.Total;
        table.Results.AddRange(Scores(Fz0, fz0, total));
        table.Results.AddRange(Scores(QuantileScore, quantileScore, total));
        return table;

        ScoreRanking RankingBy(string column) =>
            new(pass, methods.Count, (block, i) => block[i * InputsPerMethod].Column<double>(column), scratch);
    }

    private static Result RejectionRateOf(
        Cell at,
        string method,
        double significance,
        long rejected,
        int defined,
        int total
    )
    {
        var rate = MonteCarlo.Share(rejected, defined);
        var marks = MonteCarlo.Departure(
            excess: rejected - defined * significance,
            standardError: Math.Sqrt(defined * significance * (1 - significance))
        );
        return new Result(
            at.With(SignificanceAxis, Cell.TextOf(significance)),
            method,
            RejectionRate.Name,
            rate.Value,
            rate.Error,
            Replications: defined,
            Failures: total - defined,
            marks
        );
    }

    private static IEnumerable<FailureCount> Undefined(
        Cell at,
        string method,
        string subject,
        Reasons reasons,
        int total
    ) =>
        reasons.All.Select(reason => new FailureCount(at, method, $"{subject}: {reason.Text}", reason.Count, total)
        {
            First = reason.First,
        });

    private void AddMethod(SummaryTable table, string method, PathTallies paths)
    {
        var total = paths.Failures.Total;
        var rate = MeanOf(method, ExceptionRate, paths.ExceptionRate, total);
        table.Results.Add(rate with { Marks = MonteCarlo.Departure(rate.Value - level.TailProbability, rate.Mcse) });

        table.Failures.AddRange(paths.Failures.CountsFor(cell, method));
        foreach (var gap in paths.Gaps.All)
        {
            var count = new FailureCount(cell, method, gap.Text, gap.Count, Total: (long)days * total, DaysUnit);
            table.Failures.Add(count with { First = gap.First, IsOfCall = true });
        }
        table.Failures.AddRange(Undefined(cell, method, "no FZ0 score", paths.WithoutFz0, total));

        foreach (var (test, tallies) in tests.Zip(paths.Tests))
        {
            var at = cell.With(TestAxis, test);
            var defined = (int)tallies.Defined.Value;
            foreach (var (significance, rejected) in significances.Zip(tallies.Rejected))
                table.Results.Add(RejectionRateOf(at, method, significance, rejected.Value, defined, total));
            table.Failures.AddRange(Undefined(at, method, $"{test} is undefined", tallies.Undefined, total));
            foreach (var count in tallies.Calls.CountsFor(at, method))
                table.Failures.Add(count with { Reason = $"{test}: {count.Reason}" });
        }
    }

    private IEnumerable<Result> Scores(Metric metric, ScoreRanking ranking, int total)
    {
        // A score grows in proportion to a loss, and the quantile score also in proportion to a gain.
        var tailIndex = Generator.MarginalTailIndex(Tail);
        if (metric == QuantileScore)
            tailIndex = Math.Min(tailIndex, Generator.MarginalTailIndex(Tail.Opposite()));
        var marks = HeavyTails.MarksFor(moment: 1, tailIndex);

        var winner = ranking.Winner;
        foreach (var (i, method) in methods.Index())
        {
            var result = MeanOf(method, metric, ranking.Means[i], total);
            yield return result with
            {
                Marks = i == winner ? marks | Marks.Best : marks,
            };
        }
    }

    private Result MeanOf(string method, Metric metric, MomentTally values, int total) =>
        new(cell, method, metric.Name, values.Mean.Value, values.Mean.Error, values.Count, total - values.Count);
}
