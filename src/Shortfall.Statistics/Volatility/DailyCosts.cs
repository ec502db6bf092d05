using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using static Shortfall.Statistics.Numerics.LaneMath;
using static Shortfall.Statistics.Volatility.GarchPoint;

namespace Shortfall.Statistics.Volatility;

/// <summary>
/// Each day's cost, which is minus its log-likelihood, as a function of that day's variance h and shock ε alone. The
/// buffers hold its derivatives in the series' layout, with 0 for padding.
/// </summary>
internal sealed class DailyCosts(SegmentedSeries series)
{
    // One logarithm serves the product of this many variances, which stays within the range of a double.
    private const int DaysPerLogarithm = 16;

    private const double LogTau = 1.8378770664093453;

    /// <summary>∂cost/∂h.</summary>
    public LaneBuffer Slopes { get; } = series.NewBuffer();

    /// <summary>∂²cost/∂h².</summary>
    public LaneBuffer Curvatures { get; } = series.NewBuffer();

    /// <summary>∂²cost/∂h∂μ.</summary>
    public LaneBuffer MeanCrosses { get; } = series.NewBuffer();

    /// <summary>∂²cost/∂h∂(1/df), for t innovations.</summary>
    public LaneBuffer DfCrosses { get; } = series.NewBuffer();

    /// <summary>
    /// The total cost with normal innovations. It writes the derivatives that hold at fixed variances.
    /// </summary>
    [MethodImpl(HotLoop)]
    public double Normal(
        in GarchPoint point,
        ReadOnlySpan<Lanes> variances,
        ref GarchPoint gradient,
        ref GarchMatrix hessian
    )
    {
        var values = series.Values;
        var days = series.IsDay;
        var slopes = Slopes.Vectors;
        var curvatures = Curvatures.Vectors;
        var meanCrosses = MeanCrosses.Vectors;
        var mean = All(point[Mean]);
        var half = All(0.5);
        var total = Lanes.Zero;
        var meanSlope = Lanes.Zero;
        var meanCurvature = Lanes.Zero;
        var product = Lanes.One;
        for (var step = 0; step < values.Length; step++)
        {
            var shock = values[step] - mean;
            var precision = (Lanes.One / variances[step]) & days[step];
            var pull = shock * precision;
            var ratio = shock * pull;
            total += ratio;
            meanSlope -= pull;
            meanCurvature += precision;
            slopes[step] = Fma(ratio, -half, half) * precision;
            curvatures[step] = (ratio - half) * precision * precision;
            meanCrosses[step] = pull * precision;
            product *= Choose(days[step], variances[step], Lanes.One);
            if ((values.Length - 1 - step) % DaysPerLogarithm == 0)
            {
                total += Log(product);
                product = Lanes.One;
            }
        }

        gradient[Mean] = Sum(meanSlope);
        hessian[Mean][Mean] = Sum(meanCurvature);
        return (Sum(total) + series.Count * LogTau) / 2;
    }

    /// <summary>The same with t innovations of variance 1.</summary>
    /// <remarks>
    /// With s = df − 2 and k = (df + 1)/2, a day costs ½·log h + k·log(1 + ε²/(s·h)), less a constant.
    /// </remarks>
    [MethodImpl(HotLoop)]
    public double StudentT(
        in GarchPoint point,
        ReadOnlySpan<Lanes> variances,
        ref GarchPoint gradient,
        ref GarchMatrix hessian
    )
    {
        var df = 1 / point[InverseDf];
        var s = df - 2;
        var k = (df + 1) / 2;
        var (logVariances, logWidths) = SumLogarithms(variances, All(point[Mean]), s);
        var logKernels = logWidths - logVariances;
        var (constant, constantSlope, constantCurvature) = LogConstant(df);
        var values = series.Values;
        var days = series.IsDay;
        var slopes = Slopes.Vectors;
        var curvatures = Curvatures.Vectors;
        var meanCrosses = MeanCrosses.Vectors;
        var dfCrosses = DfCrosses.Vectors;
        var mean = All(point[Mean]);
        var shares = Lanes.Zero;
        var shareSpreads = Lanes.Zero;
        var pulls = Lanes.Zero;
        var weightedPulls = Lanes.Zero;
        var meanCurvature = Lanes.Zero;
        for (var step = 0; step < values.Length; step++)
        {
            var shock = values[step] - mean;
            var width = Fma(variances[step], All(s), shock * shock);
            var inverseOfBoth = (Lanes.One / (width * variances[step])) & days[step];
            var precision = inverseOfBoth * width;
            var inverseWidth = inverseOfBoth * variances[step];
            var pull = shock * inverseWidth;
            var share = shock * pull;
            var spread = Fma(-share, share, share);
            shares += share;
            shareSpreads += spread;
            pulls += pull;
            weightedPulls = Fma(pull, share, weightedPulls);
            meanCurvature = Fma(Fma(share, All(-2), 1), inverseWidth, meanCurvature);
            slopes[step] = Fma(share, All(-k), 0.5) * precision;
            curvatures[step] = Fma(share + spread, All(k), -0.5) * precision * precision;
            meanCrosses[step] = All(2 * k * s) * pull * inverseWidth;
            dfCrosses[step] = Fma(spread, All(-df * df * k / s), share * All(df * df / 2)) * precision;
        }

        var dfSlope = logKernels / 2 - k * Sum(shares) / s - series.Count * constantSlope;
        var dfCurvature = (k * Sum(shares + shareSpreads) / s - Sum(shares)) / s - series.Count * constantCurvature;
        gradient[Mean] = -2 * k * Sum(pulls);
        gradient[InverseDf] = -df * df * dfSlope;
        hessian[Mean][Mean] = 2 * k * Sum(meanCurvature);
        hessian[InverseDf][Mean] = df * df * (Sum(pulls) - 2 * k / s * Sum(pulls - weightedPulls));
        hessian[InverseDf][InverseDf] = df * df * df * (df * dfCurvature + 2 * dfSlope);
        return logVariances / 2 + k * logKernels - series.Count * constant;
    }

    /// <summary>log Γ((df + 1)/2) − log Γ(df/2) − ½·log(π·(df − 2)), and its first two derivatives.</summary>
    private static (double Value, double Slope, double Curvature) LogConstant(double df)
    {
        // Γ(a + 1) = a·Γ(a) raises a until the asymptotic series of log(Γ(a + ½)/Γ(a)) holds.
        var a = df / 2;
        var ratio = 1.0;
        var slope = 0.0;
        var curvature = 0.0;
        for (; a < 12; a++)
        {
            var inverse = 1 / (a * (a + 0.5));
            ratio *= a * a * inverse;
            slope += inverse / 2;
            curvature -= (a + 0.25) * inverse * inverse;
        }

        var value = Log(All(ratio * ratio * a / (Math.PI * (df - 2))))[0] / 2;
        slope += 0.5 / a;
        curvature -= 0.5 / (a * a);
        ReadOnlySpan<double> coefficients = [-1.0 / 8, 1.0 / 192, -1.0 / 640, 17.0 / 14336, -31.0 / 18432];
        var step = 1 / a;
        var power = step;
        for (var i = 0; i < coefficients.Length; i++)
        {
            var order = 2 * i + 1;
            var term = coefficients[i] * power;
            value += term;
            slope -= order * term * step;
            curvature += order * (order + 1) * term * step * step;
            power *= step * step;
        }

        return (value, slope / 2 - 0.5 / (df - 2), curvature / 4 + 0.5 / ((df - 2) * (df - 2)));
    }

    /// <summary>Σ log h and Σ log(h + ε²/s).</summary>
    [MethodImpl(HotLoop)]
    private (double Variances, double Widths) SumLogarithms(ReadOnlySpan<Lanes> variances, Lanes mean, double s)
    {
        var values = series.Values;
        var days = series.IsDay;
        var inverse = All(1 / s);
        var logVariances = Lanes.Zero;
        var logWidths = Lanes.Zero;
        for (var start = 0; start < values.Length; start += DaysPerLogarithm)
        {
            var ofVariances = Lanes.One;
            var ofWidths = Lanes.One;
            for (var step = start; step < Math.Min(start + DaysPerLogarithm, values.Length); step++)
            {
                var shock = (values[step] - mean) & days[step];
                var variance = Choose(days[step], variances[step], Lanes.One);
                ofVariances *= variance;
                ofWidths *= Fma(shock * inverse, shock, variance);
            }

            logVariances += Log(ofVariances);
            logWidths += Log(ofWidths);
        }

        return (Sum(logVariances), Sum(logWidths));
    }
}
