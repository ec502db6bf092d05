using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Volatility;

/// <summary>
/// A sample made ready for recursions in vectors: standardised, with losses negative, and cut into eight segments of
/// consecutive days, one to a lane. At least one day of padding follows the last, and stands for the next day.
/// </summary>
/// <remarks>
/// A recursion x[t+1] = β·x[t] + input[t] is linear. So a first pass runs every segment from 0, <see cref="Starts"/>
/// puts the segments end to end, and a second pass runs every segment from its true start.
/// </remarks>
internal sealed class SegmentedSeries
{
    private readonly LaneBuffer values;
    private readonly LaneBuffer isDay;

    public SegmentedSeries(int count)
    {
        Count = count;
        Length = VectorsFor(count + 1);
        values = NewBuffer();
        isDay = NewBuffer();
        for (var step = 0; step < Length; step++)
            isDay.Vectors[step] = Vector512.LessThan(Fma(LaneNumbers, All(Length), step), All(count));
    }

    public int Count { get; }

    /// <summary>The days in a segment.</summary>
    public int Length { get; }

    /// <summary>A value of the data is Centre + Unit × its standardised value.</summary>
    public double Centre { get; private set; }

    /// <summary>Negative for the upper tail, whose losses are the large values.</summary>
    public double Unit { get; private set; }

    /// <summary>The standardised values. Their mean square is 1, and the padding is 0.</summary>
    public ReadOnlySpan<Lanes> Values => values.Vectors;

    /// <summary>All bits set for a day of the sample, and none for padding.</summary>
    public ReadOnlySpan<Lanes> IsDay => isDay.Vectors;

    /// <summary>The first value of each segment of a recursion.</summary>
    /// <param name="first">The value on the first day of all.</param>
    /// <param name="decay">β to the power of <see cref="Length"/>.</param>
    /// <param name="ends">What each segment ends with if it starts from 0.</param>
    public static Lanes Starts(double first, double decay, Lanes ends)
    {
        // Written out, because shuffles are slow where eight lanes take several registers.
        var second = Math.FusedMultiplyAdd(decay, first, ends[0]);
        var third = Math.FusedMultiplyAdd(decay, second, ends[1]);
        var fourth = Math.FusedMultiplyAdd(decay, third, ends[2]);
        var fifth = Math.FusedMultiplyAdd(decay, fourth, ends[3]);
        var sixth = Math.FusedMultiplyAdd(decay, fifth, ends[4]);
        var seventh = Math.FusedMultiplyAdd(decay, sixth, ends[5]);
        var eighth = Math.FusedMultiplyAdd(decay, seventh, ends[6]);
        return Vector512.Create(first, second, third, fourth, fifth, sixth, seventh, eighth);
    }

    /// <summary>A whole power by squaring, which unlike the runtime's has the same bits everywhere.</summary>
    public static double Power(double x, int exponent)
    {
        var result = 1.0;
        for (; exponent > 0; exponent /= 2)
        {
            if (exponent % 2 == 1)
                result *= x;
            x *= x;
        }

        return result;
    }

    /// <summary>Room for a number a day, in this layout.</summary>
    public LaneBuffer NewBuffer() => new(Length * Width);

    /// <summary>Where a day, counted from 0, stands among a buffer's values.</summary>
    public int IndexOf(int day) => day % Length * Width + day / Length;

    /// <summary>Reads the sample's current values. False if they are all equal.</summary>
    /// <param name="centres">Whether to subtract their mean.</param>
    public bool Load(Sample sample, bool centres)
    {
        var source = sample.Values;
        if (source.IndexOfAnyExcept(source[0]) < 0)
            return false;

        var target = values.Values;
        for (var lane = 0; lane < Width; lane++)
        {
            var segment = source[DaysOf(lane)];
            for (var step = 0; step < segment.Length; step++)
                target[step * Width + lane] = segment[step];
        }

        Standardise(centres, -sample.Tail.Sign());
        return true;
    }

    /// <summary>The largest share that one day has of the sum of squares.</summary>
    public double LargestShareOfSquares()
    {
        var largest = Lanes.Zero;
        foreach (var vector in Values)
            largest = Vector512.MaxNative(largest, vector * vector);
        var square = 0.0;
        for (var lane = 0; lane < Width; lane++)
            square = Math.Max(square, largest[lane]);
        return square / Count;
    }

    /// <summary>Copies a buffer in this layout, without its padding.</summary>
    public void CopyInTimeOrder(LaneBuffer buffer, Span<double> target)
    {
        var source = buffer.Values;
        for (var lane = 0; lane < Width; lane++)
        {
            var segment = target[DaysOf(lane)];
            for (var step = 0; step < segment.Length; step++)
                segment[step] = source[step * Width + lane];
        }
    }

    private Range DaysOf(int lane) => Math.Min(lane * Length, Count)..Math.Min((lane + 1) * Length, Count);

    [MethodImpl(HotLoop)]
    private void Standardise(bool centres, double sign)
    {
        var vectors = values.Vectors;
        var days = IsDay;
        var sum = Lanes.Zero;
        var magnitude = Lanes.Zero;
        var share = All(1.0 / Count);
        foreach (var vector in vectors)
        {
            sum = Fma(vector, share, sum);
            magnitude = Fma(Vector512.Abs(vector), share, magnitude);
        }

        // Dividing by the mean magnitude first keeps the squares within range, whatever the data's unit.
        Centre = centres ? Sum(sum) : 0;
        var shrink = All(1 / Sum(magnitude));
        var squares = Lanes.Zero;
        for (var step = 0; step < vectors.Length; step++)
        {
            vectors[step] = ((vectors[step] - All(Centre)) * shrink) & days[step];
            squares = Fma(vectors[step], vectors[step], squares);
        }

        var deviation = sign * Math.Sqrt(Sum(squares) / Count);
        Unit = Sum(magnitude) * deviation;
        var factor = All(1 / deviation);
        foreach (ref var vector in vectors)
            vector *= factor;
    }
}
