using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.GoodnessOfFit;

/// <summary>Each method's statistics on the same samples. All rest on one fit, so they fail together.</summary>
internal sealed class SampleSet
{
    private readonly int firstInput;
    private readonly FailureTally failures;
    private readonly Counter fitted;

    /// <param name="pass">The pass that counts its samples.</param>
    /// <param name="firstInput">The index of the first method's series. The others' follow it.</param>
    public SampleSet(Pass pass, int firstInput, Scratch scratch)
    {
        this.firstInput = firstInput;
        failures = FailureTally.Of(pass, firstInput);
        fitted = pass.Add(
            () => new Counter(),
            (counter, block) => counter.Value = scratch.Finite(StatisticsOf(block, method: 0)).Length
        );
    }

    /// <summary>The samples that could be fitted.</summary>
    public int Count => (int)fitted.Value;

    public int Total => failures.Total;

    /// <summary>Counts over all the sets. The first failure that it names is one of the last set.</summary>
    public static IEnumerable<FailureCount> Failures(Cell cell, params SampleSet[] sets)
    {
        var total = sets.Sum(set => (long)set.Total);
        var counts = Array.ConvertAll(sets, set => set.failures.CountsFor(cell, method: ""));
        var byReason = counts
            .SelectMany(ofSet => ofSet)
            .GroupBy(count => (count.IsWarning, FailureCount.PatternOf(count.Reason)));
        foreach (var same in byReason)
        {
            var first = counts[^1].Find(same.Contains)?.First;
            yield return same.First() with
            {
                Count = same.Sum(count => count.Count),
                Total = total,
                First = first,
            };
        }
    }

    /// <summary>A statistic for each row. It is not finite where the fit failed.</summary>
    public double[] StatisticsOf(RowBlock block, int method) =>
        block[firstInput + method].Column<double>(StatisticMeasurement.StatisticColumn);

    public Result Result(Cell cell, string method, Metric metric, Measured measured, Marks marks) =>
        new(cell, method, metric.Name, measured.Value, measured.Error, Count, Failures: Total - Count, marks);
}
