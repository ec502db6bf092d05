using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>Makes exact each rough number whose order with these two, or with any between them, is in doubt.</summary>
internal delegate void Refinement(double low, double high);

/// <summary>
/// The first <see cref="Count"/> numbers of a buffer, one per resample. A failed resample's is NaN, and is left out.
/// </summary>
/// <remarks>Nothing here reorders them, so requests for different numbers of resamples can read one buffer.</remarks>
internal readonly ref struct Replicates
{
    private readonly ReadOnlySpan<Lanes> whole;
    private readonly ref readonly Lanes last;
    private readonly Refinement? refine;

    /// <param name="refine">Null if the numbers are exact already.</param>
    public Replicates(LaneBuffer buffer, int count, Refinement? refine = null)
    {
        whole = buffer.Vectors[..(count / Width)];
        last = ref buffer.Vectors[(count - 1) / Width];
        this.refine = refine;
        Count = count;
        Usable = CountBelow(double.PositiveInfinity);
    }

    public int Count { get; }

    public int Usable { get; }

    public int Failed => Count - Usable;

    public bool MostlyFailed => Failed > Usable;

    // The numbers after the whole vectors, and then NaN.
    private Lanes Rest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Choose(Vector512.LessThan(LaneNumbers, All(Count % Width)), last, All(double.NaN));
    }

    public int Below(double value)
    {
        refine?.Invoke(value, value);
        return CountBelow(value);
    }

    /// <summary>The quantile of Hyndman and Fan's type 7.</summary>
    public double Quantile(double probability)
    {
        var position = (Usable - 1) * probability;
        var rank = (int)position;
        var (value, next) = AtRank(rank);
        if (refine is not null)
        {
            refine(value, next ?? value);

            // What divided the rough numbers at the rank mostly divides the exact ones there too.
            var (count, atOrBelow, justAbove) = Split(value / 2 + (next ?? value) / 2);
            (value, next) = count == rank + 1 && count < Usable ? (atOrBelow, justAbove) : AtRank(rank);
        }

        return next is { } above ? value + (position - rank) * (above - value) : value;
    }

    [MethodImpl(HotLoop)]
    private int CountBelow(double value)
    {
        var limit = All(value);
        var count = Lanes.One & Vector512.LessThan(Rest, limit);
        foreach (var vector in whole)
            count += Lanes.One & Vector512.LessThan(vector, limit);
        return (int)Sum(count);
    }

    /// <summary>The value at a rank from 0, and that at the next rank if there is one and it is larger.</summary>
    /// <remarks>Bisects on the value: a dozen passes that count in vectors, with no branch and no copy.</remarks>
    private (double Value, double? Next) AtRank(int rank)
    {
        var low = Split(double.NegativeInfinity).Above;
        var high = Split(double.MaxValue).AtOrBelow;

        // The value at the rank is always between low and high, which are replicates themselves.
        while (low < high)
        {
            var middle = low / 2 + high / 2;
            var (count, atOrBelow, above) = Split(middle < high ? middle : low);
            if (count == rank + 1)
                return (atOrBelow, above);
            if (count <= rank)
                low = above;
            else
                high = atOrBelow;
        }

        // The count never was rank + 1, so the next rank holds this value as well, or there is none.
        return (low, null);
    }

    /// <summary>How many are at or below the pivot, and its two neighbours among them.</summary>
    [MethodImpl(HotLoop)]
    private (int Count, double AtOrBelow, double Above) Split(double pivot)
    {
        var limit = All(pivot);
        var count = Lanes.Zero;
        var largest = All(double.NegativeInfinity);
        var smallest = All(double.PositiveInfinity);
        foreach (var vector in whole)
            Take(vector, limit, ref count, ref largest, ref smallest);
        Take(Rest, limit, ref count, ref largest, ref smallest);
        return ((int)Sum(count), largest.Largest(), 0 - (-smallest).Largest());
    }

    // Each use has its own comparison, which lets the compiler turn it into one masked instruction.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Take(Lanes vector, Lanes limit, ref Lanes count, ref Lanes largest, ref Lanes smallest)
    {
        count = Choose(Vector512.LessThanOrEqual(vector, limit), count + Lanes.One, count);
        largest = Choose(Vector512.GreaterThanOrEqual(limit, vector), Vector512.MaxNative(largest, vector), largest);
        smallest = Choose(Vector512.GreaterThan(vector, limit), Vector512.MinNative(smallest, vector), smallest);
    }
}
