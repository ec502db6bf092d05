using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Volatility;

/// <summary>
/// Forecasts the sum of several days by running a fitted filter forward along many paths. The innovations are drawn
/// from the model or, for a <c>filtered</c> estimator, from the residuals with replacement.
/// </summary>
/// <remarks>
/// The square-root rule is no substitute. For ten days of <c>garch</c> on the tests' sample-garch.csv, at level 0.975,
/// it gives an ES of −0.053 against a simulated −0.059.
/// </remarks>
/// <param name="Days">At least 1.</param>
internal sealed record HorizonSimulation(int Days, int Paths = 1_000_000, ulong Seed = 1)
{
    // The vectors of paths that advance together. It decides the order of the draws.
    private const int Batch = 64;

    /// <summary>A forecast for each level, all from the same paths.</summary>
    public HorizonForecast[] Run(NextDayEstimator estimator, Sample sample, IReadOnlyList<Level> levels)
    {
        var filter = estimator.FilterOf(sample);
        var fit = filter.Result;
        if (!filter.UpdateResiduals())
            return [.. levels.Select(_ => HorizonForecast.Failed(fit.Failure))];

        var sums = Simulate(fit, estimator.UsesResiduals ? filter.Residuals : null, sample.Tail);
        var historical = new Historical("weighted", type: 7, strict: false);
        var ofSums = new Estimate[levels.Count];
        var shortfallErrors = new double[levels.Count];
        var nextDay = new Estimate[levels.Count];
        historical.Bind(sums, levels)(ofSums);
        historical.BindStandardError(sums, levels)(shortfallErrors);
        estimator.Bind(sample, levels)(nextDay);

        var overAllDays = fit with { Model = fit.Model with { Mean = Days * fit.Model.Mean } };
        return
        [
            .. levels.Select(
                (level, i) =>
                    new HorizonForecast(
                        Simulated: overAllDays.Forecast(ofSums[i]),
                        ValueAtRiskError: fit.NextVolatility * QuantileError(sums, level),
                        ShortfallError: fit.NextVolatility * shortfallErrors[i],
                        SquareRoot: BySquareRoot(nextDay[i], fit.Model.Mean),
                        Volatility: VolatilityOfSum(fit)
                    )
            ),
        ];
    }

    /// <summary>The distance that one standard deviation of the VaR's rank moves it.</summary>
    private static double QuantileError(Sample sums, Level level)
    {
        var rank = (double)level.TailCount(sums.Count);
        var deviation = Math.Sqrt(rank * (double)level.Value);
        var outer = Math.Max((int)(rank - 2 * deviation), 1);
        var inner = Math.Min((int)(rank + 2 * deviation) + 2, sums.Count);
        var worst = sums.Worst(inner);
        return (worst[outer - 1] - worst[inner - 1]) / (inner - outer) * deviation;
    }

    /// <summary>Omega, as a share of the next day's variance.</summary>
    private static double RelativeOmega(FilterResult fit)
    {
        var root = fit.Model.RootOmega / fit.NextVolatility;
        return root * root;
    }

    private static void Resample(ReadOnlySpan<double> residuals, ref RandomStream random, LaneBuffer draws)
    {
        Variates.Uniform(ref random, draws.Vectors);
        foreach (ref var draw in draws.Values)
            draw = residuals[Math.Min((int)(draw * residuals.Length), residuals.Length - 1)];
    }

    /// <summary>Each path's sum of shocks, in units of the next day's volatility.</summary>
    private Sample Simulate(FilterResult fit, Sample? residuals, Tail tail)
    {
        var model = fit.Model;
        var innovation = model.Innovation();
        var omega = RelativeOmega(fit);
        var streams = StreamKey.Of(Seed, "horizon");
        var draws = new LaneBuffer(Batch * Width);
        var variances = new Lanes[Batch];
        var sums = new Sample(Paths, tail);
        var vectors = sums.Overwrite().Vectors;
        vectors.Clear();
        for (var start = 0; start < vectors.Length; start += Batch)
        {
            var batch = vectors[start..Math.Min(start + Batch, vectors.Length)];
            var random = streams.Stream(start);
            Array.Fill(variances, Lanes.One);
            for (var day = 0; day < Days; day++)
            {
                if (residuals is null)
                    innovation.Fill(ref random, draws.Vectors);
                else
                    Resample(residuals.Values, ref random, draws);

                var innovations = draws.Vectors;
                for (var i = 0; i < batch.Length; i++)
                {
                    var shock = Vector512.Sqrt(variances[i]) * innovations[i];
                    var isLoss = Vector512.GreaterThan(shock * All(tail.Sign()), Lanes.Zero);
                    var weight = All(model.Alpha) + (All(model.Gamma) & isLoss);
                    batch[i] += shock;
                    variances[i] = Fma(weight * shock, shock, Fma(variances[i], All(model.Beta), omega));
                }
            }
        }

        return sums;
    }

    private Estimate BySquareRoot(Estimate nextDay, double mean)
    {
        if (nextDay.Failure != Failure.None)
            return nextDay;
        return new Estimate(
            Days * mean + Math.Sqrt(Days) * (nextDay.ValueAtRisk - mean),
            Days * mean + Math.Sqrt(Days) * (nextDay.ExpectedShortfall - mean),
            nextDay.Warning
        );
    }

    private double VolatilityOfSum(FilterResult fit)
    {
        var total = 0.0;
        var expectedVariance = 1.0;
        for (var day = 0; day < Days; day++)
        {
            total += expectedVariance;
            expectedVariance = RelativeOmega(fit) + fit.Model.Persistence * expectedVariance;
        }

        return fit.NextVolatility * Math.Sqrt(total);
    }
}
