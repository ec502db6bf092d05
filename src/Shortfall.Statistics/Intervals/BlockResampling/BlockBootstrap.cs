using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals.Resampling;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Statistics.Intervals.BlockResampling;

/// <summary>One thread's studentised block bootstrap of one sample after another, at one level.</summary>
/// <remarks>
/// Each resample's error is divided by that resample's own scale, and the quantiles of those ratios are multiplied by
/// the data's scale. The scale is the standard deviation of the total excess over VaR, which drives the error of ES.
/// Other ends cover less. For nominal 90% intervals on the same stationary resamples, at n = 400 and 2,000 with 500
/// paths of independent, AR(1) and GARCH data each, mean coverage was 70% for percentile and basic ends, 71% for
/// bias-corrected, 72% for BCa and 78% for studentised ones.
/// </remarks>
internal sealed class BlockBootstrap
{
    // A scale from fewer values would often be 0, so the excess is taken over at least the tenth worst.
    private const int LeastScaleDepth = 10;

    private readonly BlockInterval interval;
    private readonly Sample sample;
    private readonly Evaluator evaluate;
    private readonly int scaleDepth;
    private readonly int depth;
    private readonly int indexDepth;
    private readonly BlockLength blockLength;
    private readonly BlockDraws draws;
    private readonly WorstDays worstDays;
    private readonly double[] excesses;
    private readonly double[] room;
    private readonly LaneBuffer ratios;

    // A tail estimator reads only a resample's worst values. Any other is given the whole resample.
    private readonly TailRule? rule;
    private readonly Sample? resample;
    private readonly Evaluator? evaluateResample;

    private Failure failure;
    private double observed;
    private double unit;
    private double scale;

    public BlockBootstrap(BlockInterval interval, Sample sample, Level level, int resamples)
    {
        var n = sample.Count;
        this.interval = interval;
        this.sample = sample;
        evaluate = interval.Estimator.Bind(sample, [level]);
        if (interval.Estimator is TailEstimator tailEstimator)
        {
            rule = tailEstimator.Prepare(n, [level]);
        }
        else
        {
            resample = new Sample(n, sample.Tail);
            evaluateResample = interval.Estimator.BindResample(resample, sample, [level]);
        }

        scaleDepth = Math.Min(Math.Max((int)Math.Ceiling(level.TailCount(n)), LeastScaleDepth), n);
        depth = Math.Max(scaleDepth, rule?.Depth ?? 0);
        indexDepth = (int)Math.Min(2L * depth + 32, n);
        sample.Reserve(indexDepth);
        blockLength = new BlockLength(n);
        draws = new BlockDraws(n, interval.Scheme);
        worstDays = new WorstDays(n);
        excesses = new double[n];
        room = new double[n];
        ratios = new LaneBuffer(resamples);
    }

    /// <summary>The mean block length of the last run.</summary>
    public double Length { get; private set; }

    public void Run(StreamKey key)
    {
        failure = Prepare();
        if (failure != Failure.None)
            return;

        worstDays.Index(sample.Values, sample.Tail, least: sample.Worst(indexDepth)[indexDepth - 1]);
        draws.Restart(key.Stream(0), Length);
        foreach (ref var ratio in ratios.Values)
            ratio = RatioOf(draws.Next());
    }

    /// <summary>An interval from the last run. A request for fewer resamples reads the first of them.</summary>
    public IntervalEstimate Answer(IntervalRequest request)
    {
        if (failure != Failure.None)
            return IntervalEstimate.Failed(failure);

        var replicates = new Replicates(ratios, request.Resamples);
        var ends = replicates.MostlyFailed
            ? IntervalEstimate.Failed(Failure.ResamplesFailed)
            : IntervalEstimate.Between(
                observed - unit * (scale * replicates.Quantile(1 - request.Alpha)),
                observed - unit * (scale * replicates.Quantile(request.Alpha))
            );
        return ends.InSignOf(sample.Tail) with { Resamples = replicates.Count, FailedResamples = replicates.Failed };
    }

    /// <summary>Finds the data's estimate, block length and scale.</summary>
    private Failure Prepare()
    {
        var estimate = default(Estimate);
        evaluate(new Span<Estimate>(ref estimate));
        if (estimate.Failure != Failure.None)
            return estimate.Failure;
        if (interval.Length > sample.Count / 2.0)
            return Failure.TooFewValues;

        observed = sample.Tail.Sign() * estimate.ExpectedShortfall;
        var worst = sample.Worst(scaleDepth);
        var threshold = worst[scaleDepth - 1];
        unit = worst[0] - threshold;
        if (!double.IsNormal(unit))
            return unit == 0 ? Failure.NoSpread : Failure.NotFinite;

        CentreExcesses(threshold);
        Length = interval.Length ?? Math.Max(blockLength.Choose(excesses, interval.Scheme), 1);
        if (interval.Scheme == BlockScheme.Circular)
            Length = Math.Round(Length, MidpointRounding.AwayFromZero);
        scale = Math.Sqrt(interval.Scheme == BlockScheme.Circular ? CircularVariance() : StationaryVariance());
        return scale > 0 ? Failure.None : Failure.NoStandardError;
    }

    private void CentreExcesses(double threshold)
    {
        var values = sample.Values;
        var total = 0.0;
        for (var day = 0; day < values.Length; day++)
        {
            excesses[day] = Math.Max(sample.Tail.Sign() * values[day] - threshold, 0) / unit;
            total += excesses[day];
        }

        var mean = total / values.Length;
        foreach (ref var excess in excesses.AsSpan())
            excess -= mean;
    }

    /// <summary>The variance of the total excess, with each lag weighted by the chance that a block spans it.</summary>
    private double StationaryVariance()
    {
        var survival = 1 - 1 / Length;
        var past = 0.0;
        var variance = 0.0;
        foreach (var excess in excesses)
        {
            variance += excess * (excess + 2 * past);
            past = survival * (past + excess);
        }

        return variance;
    }

    /// <summary>The same for blocks of one length, from the totals of all n possible blocks.</summary>
    private double CircularVariance()
    {
        var length = (int)Length;
        var total = 0.0;
        foreach (var excess in excesses.AsSpan(0, length))
            total += excess;

        var squares = 0.0;
        for (var start = 0; start < excesses.Length; start++)
        {
            squares += total * total;
            total += excesses[(start + length) % excesses.Length] - excesses[start];
        }

        return squares / length;
    }

    /// <summary>A resample's error over its scale, or NaN if it has no estimate or no scale.</summary>
    private double RatioOf(ReadOnlySpan<Block> blocks)
    {
        var worst = worstDays.Worst(blocks, depth, room);
        if (worst.Length < depth)
        {
            // This resample missed most of the clusters. That may happen again, so index every day from here on.
            worstDays.Index(sample.Values, sample.Tail, least: double.NegativeInfinity);
            worst = worstDays.Worst(blocks, depth, room);
        }

        var error = (LossOf(blocks, worst) - observed) / unit;
        var ratio = error / worstDays.ExcessDeviation(worst[scaleDepth - 1], unit);
        return double.IsFinite(ratio) ? ratio : double.NaN;
    }

    /// <summary>A resample's ES, as a loss.</summary>
    private double LossOf(ReadOnlySpan<Block> blocks, ReadOnlySpan<double> worst)
    {
        var estimate = default(Estimate);
        if (rule is not null)
        {
            rule.Evaluate(worst, new Span<Estimate>(ref estimate));
            return estimate.ExpectedShortfall;
        }

        var source = sample.Values;
        var target = resample!.Overwrite().Values;
        var filled = 0;
        foreach (var (start, length) in blocks)
        {
            for (var day = start; day < start + length; day++)
                target[filled++] = source[day < source.Length ? day : day - source.Length];
        }

        evaluateResample!(new Span<Estimate>(ref estimate));
        return sample.Tail.Sign() * estimate.ExpectedShortfall;
    }
}
