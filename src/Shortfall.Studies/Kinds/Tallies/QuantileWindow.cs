using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Studies.Kinds.Summarizing;

namespace Shortfall.Studies.Kinds.Tallies;

/// <summary>
/// Finds an exact quantile without holding all terms, as in Munro and Paterson (1980). It keeps only a window of terms
/// around its own quantile, and counts those below. Merging keeps the part that both windows share. Replications are
/// independent, so the quantile of them all nearly always stays inside. If it does not, the tally is not conclusive.
/// </summary>
internal sealed class QuantileWindow(double probability) : Tally
{
    // How far the window reaches to each side, in standard deviations of the quantile's rank.
    private double reach = 7;

    // Every term from the lowest to the highest value is in the runs, which are in ascending order.
    private List<Run> runs = [];
    private double lowest = double.NegativeInfinity;
    private double highest = double.PositiveInfinity;
    private long below;
    private int count;

    // A merge writes its runs here and then swaps the two lists, so that it allocates nothing.
    private List<Run> spare = [];

    public override bool IsConclusive
    {
        get
        {
            var (low, high) = RanksWithin(MonteCarlo.Significant * Spread);
            return count == 0 || (low >= below && high < below + runs.Sum(run => run.Count));
        }
    }

    /// <summary>The type 7 quantile. Its error comes from the order statistics that bound its 95% interval.</summary>
    public Measured Quantile
    {
        get
        {
            if (count == 0)
                return Measured.None;
            var rank = (int)Position;
            var value = TermAt(rank);
            if (Position > rank)
                value += (Position - rank) * (TermAt(rank + 1) - value);
            var (low, high) = RanksWithin(MonteCarlo.Significant * Spread);
            return new Measured(value, Spread * (TermAt(high) - TermAt(low)) / (high - low));
        }
    }

    private double Position => probability * (count - 1);

    private double Spread => Math.Sqrt(count * probability * (1 - probability));

    // The margin is for extreme quantiles, whose rank is far from normal.
    private (int Low, int High) RanksToKeep => RanksWithin(reach * (Spread + 2));

    /// <summary>Fills several windows from the same terms, in less time than each would take alone.</summary>
    public static void FillAll(IReadOnlyList<QuantileWindow> windows, Span<double> terms)
    {
        if (terms.IsEmpty)
            return;
        SortedSet<int> ends = [];
        foreach (var window in windows)
        {
            window.count = terms.Length;
            ends.Add(window.RanksToKeep.Low);
            ends.Add(window.RanksToKeep.High);
        }

        RankSelection.Place(terms, [.. ends]);
        foreach (var window in windows)
            window.Keep(terms);
    }

    /// <summary>Takes all terms of one block, and reorders them. None may be NaN.</summary>
    public void Fill(Span<double> terms) => FillAll([this], terms);

    public override void Widen() => reach *= 8;

    [MethodImpl(LaneMath.HotLoop)]
    public override void Merge(Tally later)
    {
        var other = (QuantileWindow)later;
        count += other.count;
        below += other.below;
        lowest = Math.Max(lowest, other.lowest);
        highest = Math.Min(highest, other.highest);

        var merged = spare;
        merged.Clear();
        var next = 0;
        foreach (var theirs in other.runs)
        {
            while (next < runs.Count && runs[next].Value <= theirs.Value)
                KeepIfInside(merged, runs[next++]);
            KeepIfInside(merged, theirs);
        }

        while (next < runs.Count)
            KeepIfInside(merged, runs[next++]);
        spare = runs;
        runs = merged;
        Narrow();
    }

    private static void Append(List<Run> sorted, Run run)
    {
        if (sorted.Count > 0 && sorted[^1].Value == run.Value)
            sorted[^1] = run with { Count = sorted[^1].Count + run.Count };
        else
            sorted.Add(run);
    }

    /// <param name="terms">The ends of the window must be at their ranks.</param>
    private void Keep(Span<double> terms)
    {
        var (low, high) = RanksToKeep;
        var window = terms[low..(high + 1)];
        window.Sort();

        // Terms outside the window may tie with its ends.
        var tiesBelow = terms[..low].Count(window[0]);
        var tiesAbove = terms[(high + 1)..].Count(window[^1]);
        below = low - tiesBelow;
        runs.Capacity = window.Length;
        Append(runs, new Run(window[0], tiesBelow));
        foreach (var term in window)
            Append(runs, new Run(term, Count: 1));
        Append(runs, new Run(window[^1], tiesAbove));

        if (low > 0)
            lowest = window[0];
        if (high < count - 1)
            highest = window[^1];
    }

    private void KeepIfInside(List<Run> merged, Run run)
    {
        if (run.Value < lowest)
            below += run.Count;
        else if (run.Value <= highest)
            Append(merged, run);
    }

    /// <summary>Drops the runs beyond the window's reach, so that it grows only as the root of the count.</summary>
    [MethodImpl(LaneMath.HotLoop)]
    private void Narrow()
    {
        var (low, high) = RanksToKeep;
        var first = 0;
        for (; first < runs.Count && below + runs[first].Count <= low; first++)
        {
            below += runs[first].Count;
            lowest = Math.BitIncrement(runs[first].Value);
        }

        var end = first;
        for (var rank = below; end < runs.Count && rank <= high; end++)
            rank += runs[end].Count;
        if (end < runs.Count)
            highest = Math.BitDecrement(runs[end].Value);

        runs.RemoveRange(end, runs.Count - end);
        runs.RemoveRange(0, first);
    }

    private (int Low, int High) RanksWithin(double distance) =>
        (
            Low: (int)Math.Max(0, Math.Floor(Position - distance)),
            High: (int)Math.Min(count - 1, Math.Ceiling(Position + distance))
        );

    /// <param name="rank">From 0.</param>
    private double TermAt(int rank)
    {
        var passed = below;
        foreach (var run in runs)
        {
            passed += run.Count;
            if (rank < passed)
                return run.Value;
        }

        throw new InvalidOperationException("The window does not reach this rank.");
    }

    /// <summary>Equal terms are kept once, so that ties take no room.</summary>
    private readonly record struct Run(double Value, long Count);
}
