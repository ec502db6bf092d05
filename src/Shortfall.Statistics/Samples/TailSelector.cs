using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Numerics;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Samples;

/// <summary>Finds the largest losses of one sample after another, without sorting the rest.</summary>
/// <remarks>
/// Earlier samples suggest a cut-off that lets a few more than <see cref="Depth"/> values through. When too few or far
/// too many pass, quickselect finds the exact one. The guess decides the time taken, never the result.
/// </remarks>
internal sealed class TailSelector(int count, int depth, Tail tail)
{
    private readonly LaneBuffer candidates = new(count + Width);
    private readonly LaneBuffer sorted = new(Math.Min(count, RankSort.MostValues));
    private readonly double sign = tail.Sign();

    // In halvings of the tail probability: how far below the typical cut-off the surplus passes.
    private readonly double margin = Math.Log2(1 + Surplus(depth) / Math.Max(depth, 1));
    private double typicalCutOff = double.NaN;
    private double typicalHalving;
    private int found;

    public int Depth => depth;

    public ReadOnlySpan<double> Worst => (found <= sorted.Count ? sorted : candidates).Values[..found];

    /// <summary>How many more values than are needed should pass a cut-off: about 2.5 standard deviations.</summary>
    public static double Surplus(int depth) => 2.5 * Math.Sqrt(depth) + 2;

    /// <summary>Selects from part of a sample, which has every value whose loss is at least the cut-off.</summary>
    /// <returns>False if too few values reach the cut-off.</returns>
    public bool TrySelect(ReadOnlySpan<double> values, double cutOff)
    {
        found = Filter(values, cutOff);
        if (found < depth)
            return false;
        Sort(floor: cutOff);
        return true;
    }

    public void Select(ReadOnlySpan<double> sample)
    {
        if (depth == 0)
            return;
        var guessed = true;
        var floor = typicalCutOff - margin * typicalHalving;
        found = depth < count ? Filter(sample, floor) : 0;
        if (found < depth && depth < count)
        {
            floor = typicalCutOff - (margin + 2) * typicalHalving;
            found = Filter(sample, floor);
        }

        if (found < depth || found > 8 * depth + 64)
        {
            floor = ExactCutOff(sample);
            found = Filter(sample, floor);
            guessed = false;
        }

        Sort(floor);
        var worst = Worst;
        var cutOff = worst[depth - 1];
        var halving = worst[(depth - 1) / 2] - worst[Math.Min(Math.Max(depth - 1, 1), found - 1)];
        typicalCutOff = guessed ? typicalCutOff + (cutOff - typicalCutOff) / 16 : cutOff;
        typicalHalving = guessed
            ? typicalHalving + (halving - typicalHalving) / 16
            : Math.Max(halving, Math.Abs(cutOff) / 64);
    }

    private double ExactCutOff(ReadOnlySpan<double> values)
    {
        values.CopyTo(candidates.Values);
        return sign * Ordering.Select(candidates.Values[..count], sign > 0 ? count - depth : depth - 1);
    }

    // No candidate is below the floor.
    private void Sort(double floor)
    {
        if (found <= sorted.Count)
            RankSort.Descending(candidates.Vectors, floor, sorted.Values[..found]);
        else
            Ordering.SortDescending(candidates.Values[..found]);
    }

    // Adding zero turns −0 into 0, which would otherwise tie with it in an order that depends on the guess.
    [MethodImpl(HotLoop)]
    private int Filter(ReadOnlySpan<double> values, double cutOff)
    {
        var kept = candidates.Values;
        var vectors = MemoryMarshal.Cast<double, Lanes>(values);
        var signs = All(sign);
        var cutOffs = All(cutOff);
        nuint inVectors = 0;
        foreach (var vector in vectors)
        {
            var losses = Fma(vector, signs, Lanes.Zero);
            inVectors = LaneFilter.AppendAtLeast(losses, cutOffs, ref MemoryMarshal.GetReference(kept), inVectors);
        }

        var passed = (int)inVectors;
        foreach (var value in values[(vectors.Length * Width)..])
        {
            var loss = value * sign + 0.0;
            kept[passed] = loss;
            passed += loss >= cutOff ? 1 : 0;
        }

        return passed;
    }
}
