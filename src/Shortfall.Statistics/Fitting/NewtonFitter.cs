using System.Runtime.CompilerServices;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Samples;

namespace Shortfall.Statistics.Fitting;

/// <summary>Climbs the likelihood of a t-like model by Newton's method with backtracking, within bounds.</summary>
/// <remarks>
/// Coordinate 0 moves the location in units of the scale, and coordinate 1 the logarithm of the scale.
/// </remarks>
internal abstract class NewtonFitter(Sample sample, int parameters, double minDf, double maxDf, Fitter? parent)
    : Fitter(sample, parameters)
{
    private const int MostSurveys = 200;
    private const double TypicalDf = 6;
    private const int Probes = 31;

    // Convergence is quadratic, so the step that has this slope ends about as near to the peak.
    private const double FinalSlope = 1e-8;

    private readonly LaneBuffer probes = new(Math.Min(Probes, sample.Count));

    protected double MinDf => minDf;

    protected double MaxDf => maxDf;

    protected sealed override Fit Compute()
    {
        if (Sample.Count <= Surface.Dimension)
            return Fit.Failed(Failure.TooFewValues);
        if (parent?.Fit is { Failure: Failure.None } near && Climb(near) is { Failure: Failure.None } fit)
            return fit;
        return Start() is { Scale: > 0 } start ? Climb(start) : Fit.Failed(Failure.NoSpread);
    }

    /// <summary>Puts a parameter that a step has brought to a bound exactly on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static double Snap(double value, double min, double max) =>
        Math.Abs(value / min - 1) < 1e-10 ? min
        : Math.Abs(value / max - 1) < 1e-10 ? max
        : value;

    // The quartiles of evenly spaced values resist outliers, and cost far less than those of the whole sample.
    private Fit Start()
    {
        var values = Sample.Values;
        var count = probes.Count;
        var least = double.PositiveInfinity;
        for (var i = 0; i < count; i++)
        {
            var probe = values[(int)((long)i * values.Length / count)];
            probes.Values[i] = probe;
            least = double.MinNative(least, probe);
        }

        Span<double> sorted = stackalloc double[count];
        RankSort.Descending(probes.Vectors, floor: least, sorted);
        var median = (sorted[count / 2] + sorted[(count - 1) / 2]) / 2;
        var spread = sorted[count / 4] - sorted[^(1 + count / 4)];
        if (spread == 0)
        {
            foreach (var value in values)
                spread += 2 * Math.Abs(value - median) / values.Length;
        }

        return new Fit(median, spread / 1.4, Math.Clamp(TypicalDf, minDf, maxDf));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Fit Climb(Fit fit)
    {
        Survey(fit);
        for (var surveys = 1; surveys < MostSurveys && double.IsFinite(Surface.Height); )
        {
            var isConcave = Surface.Ascend(out var step);
            var height = Surface.Height;
            var slope = Surface.Slope(step);
            var room = Surface.Room(step);
            var longest = Math.Max(
                Math.Max(Math.Abs(step[0]), Math.Abs(step[1])),
                Math.Max(Math.Abs(step[2]), Math.Abs(step[3]))
            );

            // A flat likelihood alone is no proof of a peak: it also levels out while the scale collapses on tied
            // values.
            if (isConcave && slope < FinalSlope && longest < 1e-3 && room == 1)
                return Move(fit, step, 1);
            for (var share = Math.Min(room, 1 / longest); surveys++ < MostSurveys; share /= 3)
            {
                var trial = Move(fit, step, share);
                Survey(trial);
                if (Surface.Height >= height - FinalSlope / 10)
                {
                    fit = trial;
                    break;
                }
            }
        }

        return Fit.Failed(IsUnboundedAt(fit.Location) ? Failure.NoSpread : Failure.NotConverged);
    }

    // Once a share df/(df + 1) of the values are equal, shrinking the scale around them raises the likelihood for ever.
    private bool IsUnboundedAt(double location)
    {
        var nearest = Sample.Values[0];
        foreach (var value in Sample.Values)
            nearest = Math.Abs(value - location) < Math.Abs(nearest - location) ? value : nearest;
        return Sample.Values.Count(nearest) * (minDf + 1) >= Sample.Count * minDf;
    }
}
