using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>What a pass counts of one method's paths, apart from its scores.</summary>
/// <param name="input">The index of its series of scores. The series of its tests follow.</param>
/// <param name="days">The days of a path.</param>
internal sealed class PathTallies(
    Pass pass,
    int input,
    int days,
    int tests,
    IReadOnlyList<double> significances,
    Scratch scratch
)
{
    /// <summary>The error comes from the spread between paths, since a path's exceptions may cluster.</summary>
    public MomentTally ExceptionRate { get; } = ScoreRanking.MeanOver(pass, scratch, block => RatesOf(block[input]));

    public FailureTally Failures { get; } = FailureTally.Of(pass, input);

    /// <summary>The days without a forecast, on paths that have some. A path's first gap gives the reason.</summary>
    public Reasons Gaps { get; } = pass.Add(() => new Reasons(), (gaps, block) => AddGaps(gaps, block, input, days));

    public Reasons WithoutFz0 { get; } = Undefined(pass, input, ScoreColumns.Fz0Reason);

    public List<TestTallies> Tests { get; } =
    [.. Enumerable.Range(input + 1, tests).Select(ofTest => TalliesOfTest(pass, ofTest, significances))];

    private static IEnumerable<double> RatesOf(Frame scores) =>
        scores
            .Column<int>(ScoreColumns.Exceptions)
            .Zip(scores.Column<int>(ScoreColumns.Days), (exceptions, of) => (double)exceptions / of);

    private static void AddGaps(Reasons gaps, RowBlock block, int input, int days)
    {
        var forecastDays = block[input].Column<int>(ScoreColumns.Days);
        var reasons = block[input].Column<string>(ScoreColumns.GapReason);
        for (var row = 0; row < block.Rows; row++)
        {
            if (forecastDays[row] == 0 || forecastDays[row] == days)
                continue;
            var gap = new CountedReason(reasons[row], block.Range.Start + row, Count: days - forecastDays[row]);
            gaps.Add(FailureCount.PatternOf(reasons[row]), gap);
        }
    }

    /// <summary>Counts, by their reason, the paths that have forecasts but lack some result.</summary>
    private static Reasons Undefined(Pass pass, int input, string reasonColumn)
    {
        return pass.Add(() => new Reasons(), Fill);

        void Fill(Reasons undefined, RowBlock block)
        {
            var failed = new FailedReplications(block[input]);
            foreach (var (row, reason) in block[input].Column<string>(reasonColumn).Index())
            {
                if (reason.Length > 0 && failed.ReasonOf(row).Length == 0)
                    undefined.Add(reason, new CountedReason(reason, block.Range.Start + row, Count: 1));
            }
        }
    }

    private static TestTallies TalliesOfTest(Pass pass, int input, IReadOnlyList<double> significances)
    {
        return new TestTallies(
            Defined: CountOf(pValue => !double.IsNaN(pValue)),
            Rejected: [.. significances.Select(significance => CountOf(pValue => pValue <= significance))],
            Undefined: Undefined(pass, input, TestColumns.Reason),
            Calls: FailureTally.Of(pass, block => ScriptTestColumns.CallsIn(block[input]))
        );

        Counter CountOf(Func<double, bool> holds) =>
            pass.Add(
                () => new Counter(),
                (counter, block) => counter.Value = block[input].Column<double>(TestColumns.PValue).Count(holds)
            );
    }
}

/// <summary>What one test says of one method's paths.</summary>
/// <param name="Rejected">A count for each significance.</param>
/// <param name="Calls">The errors and warnings of a user's test.</param>
internal sealed record TestTallies(
    Counter Defined,
    IReadOnlyList<Counter> Rejected,
    Reasons Undefined,
    FailureTally Calls
);
