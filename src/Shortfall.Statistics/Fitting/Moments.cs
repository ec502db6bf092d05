using System.Runtime.CompilerServices;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Fitting;

/// <summary>A sample's range and first four moments, all over n.</summary>
/// <param name="Failure">Why the sample has no spread to estimate, or <see cref="Failure.None"/>.</param>
internal readonly record struct Moments(
    double Min,
    double Max,
    double Mean,
    double Deviation,
    double Skewness,
    double ExcessKurtosis,
    Failure Failure
)
{
    /// <summary>The sample's one set of moments, which all methods share.</summary>
    public static PerSample<Moments> Of(Sample sample) => sample.Shared(typeof(Moments), () => new TwoPasses(sample));

    private sealed class TwoPasses(Sample sample) : PerSample<Moments>(sample)
    {
        protected override Moments Compute()
        {
            var (min, max, mean) = RangeAndMean(Sample.Vectors);
            var failure =
                Sample.Count < 2 ? Failure.TooFewValues
                : min == max ? Failure.NoSpread
                : double.IsFinite(mean) && double.IsNormal(max - min) ? Failure.None
                : Failure.NotFinite;

            // In units of the range, fourth powers neither overflow nor vanish.
            var (sum, cubes, fourths) = SumPowers(Sample.Vectors, mean, perRange: 1 / (max - min));
            var deviation = Math.Sqrt(sum / Sample.Count);
            var kurtosis = Sample.Count * fourths / (sum * sum);
            return new Moments(
                min,
                max,
                mean,
                deviation * (max - min),
                cubes / (sum * deviation),
                kurtosis - 3,
                failure
            );
        }

        [MethodImpl(HotLoop)]
        private (double Squares, double Cubes, double Fourths) SumPowers(
            ReadOnlySpan<Lanes> vectors,
            double mean,
            double perRange
        )
        {
            var centre = All(mean);
            var factor = All(perRange);
            var squares = Lanes.Zero;
            var cubes = Lanes.Zero;
            var fourths = Lanes.Zero;
            for (var i = 0; i < vectors.Length; i++)
            {
                var x = (vectors[i] - centre) * factor;
                if (i == vectors.Length - 1)
                    x &= LastVectorMask;
                var square = x * x;
                squares += square;
                cubes = Fma(square, x, cubes);
                fourths = Fma(square, square, fourths);
            }

            return (Sum(squares), Sum(cubes), Sum(fourths));
        }

        [MethodImpl(HotLoop)]
        private (double Min, double Max, double Mean) RangeAndMean(ReadOnlySpan<Lanes> vectors)
        {
            var first = All(vectors[0][0]);
            var last = Choose(LastVectorMask, vectors[^1], first);
            var lows = last;
            var highs = last;
            var offsets = last - first;
            foreach (var vector in vectors[..^1])
            {
                lows = Vector512.MinNative(lows, vector);
                highs = Vector512.MaxNative(highs, vector);
                offsets += vector - first;
            }

            var low = Vector256.Min(lows.GetLower(), lows.GetUpper());
            var high = Vector256.Max(highs.GetLower(), highs.GetUpper());
            var min = Math.Min(Math.Min(low[0], low[1]), Math.Min(low[2], low[3]));
            var max = Math.Max(Math.Max(high[0], high[1]), Math.Max(high[2], high[3]));
            return (min + 0.0, max + 0.0, first[0] + Sum(offsets) / Sample.Count);
        }
    }
}
