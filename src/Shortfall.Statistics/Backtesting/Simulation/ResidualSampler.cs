using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>
/// The distances of a record's exceptions from the ES, their t statistic, and two ways to draw that statistic under
/// right forecasts. Each lane of a vector holds one drawn set of residuals. It belongs to one thread.
/// </summary>
internal sealed class ResidualSampler(int capacity)
{
    // A spread below this share of the residuals' size is rounding.
    private const double Rounding = 1e-12;

    // Vectors of sets that are simulated at a time.
    private const int Batch = 8;

    private readonly double[] residuals = new double[capacity];
    private readonly double[] expectedExcesses = new double[capacity];
    private readonly int[] positions = new int[capacity];
    private readonly int[] batchPositions = new int[Batch * Width];
    private readonly LaneBuffer excesses = new(Batch * Width);
    private int count;
    private double mean;

    /// <summary>The t statistic of the residuals last read; NaN if they are all equal.</summary>
    public double Statistic { get; private set; }

    /// <summary>
    /// Takes the residuals of a record's exceptions. False if it meets a volatility that is not positive.
    /// </summary>
    public bool TryRead(BacktestRecord record, bool byVolatility)
    {
        var days = record.Days;
        var sum = 0.0;
        var squares = 0.0;
        count = 0;
        for (var t = 0; t < days.Length; t++)
        {
            if (!days[t].IsException)
                continue;
            var unit = byVolatility ? days[t].Volatility : 1;
            if (unit <= 0)
                return false;
            var residual = (days[t].Realised - days[t].ExpectedShortfall) / unit;
            residuals[count] = residual;
            expectedExcesses[count] = days[t].ExpectedExcess / unit;
            positions[count] = record.Positions[t];
            count++;
            sum += residual;
            squares += residual * residual;
        }

        mean = sum / count;
        Statistic = Statistics(All(sum), All(squares))[0];
        return true;
    }

    /// <summary>Ranks the statistic among those of resamples of the centred residuals.</summary>
    public MonteCarloRank Resample(int resamples, RandomStream random)
    {
        var rank = new MonteCarloRank(-Statistic);
        for (var done = 0; done < resamples; done += Width)
        {
            var sums = Lanes.Zero;
            var squares = Lanes.Zero;
            for (var i = 0; i < count; i++)
            {
                var centred = Pick(((random.NextBits() >>> 32) * (ulong)count) >>> 32) - All(mean);
                sums += centred;
                squares += centred * centred;
            }

            Add(ref rank, Statistics(sums, squares), resamples);
        }

        return rank;
    }

    /// <summary>Ranks the statistic among those of new values drawn from the forecasts, on the same days.</summary>
    public MonteCarloRank Simulate(ExcessLaw law, int simulations, RandomStream random)
    {
        var rank = new MonteCarloRank(-Statistic);
        Span<Lanes> sums = stackalloc Lanes[Batch];
        Span<Lanes> squares = stackalloc Lanes[Batch];
        for (var done = 0; done < simulations; done += Batch * Width)
        {
            sums.Clear();
            squares.Clear();
            for (var i = 0; i < count; i++)
            {
                batchPositions.AsSpan().Fill(positions[i]);
                law.Draw(batchPositions, ref random, excesses.Vectors);
                for (var vector = 0; vector < Batch; vector++)
                {
                    var residual = (Lanes.One - excesses.Vectors[vector]) * expectedExcesses[i];
                    sums[vector] += residual;
                    squares[vector] += residual * residual;
                }
            }

            for (var vector = 0; vector < Batch; vector++)
                Add(ref rank, Statistics(sums[vector], squares[vector]), simulations);
        }

        return rank;
    }

    // Low statistics speak against the forecasts, so they are ranked negated. A set of equal residuals has none.
    private static void Add(ref MonteCarloRank rank, Lanes statistics, int limit)
    {
        for (var lane = 0; lane < Width && rank.Simulated < limit; lane++)
        {
            if (!double.IsNaN(statistics[lane]))
                rank.Add(-statistics[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Pick(Vector512<ulong> indices) =>
        Vector512.Create(
            residuals[indices[0]],
            residuals[indices[1]],
            residuals[indices[2]],
            residuals[indices[3]],
            residuals[indices[4]],
            residuals[indices[5]],
            residuals[indices[6]],
            residuals[indices[7]]
        );

    private Lanes Statistics(Lanes sums, Lanes squares)
    {
        var centredSquares = squares - sums * sums / count;
        var statistics = sums / Vector512.Sqrt(centredSquares * (count / (count - 1.0)));
        var varies = Vector512.GreaterThan(centredSquares, squares * Rounding);
        return Choose(varies, statistics, All(double.NaN));
    }
}
