using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>
/// Gives the same intervals as a <see cref="TailResampler"/> of a model, for a rule whose ES is a mean of losses.
/// </summary>
/// <remarks>
/// An interval depends on the exact estimates of only the few resamples near its ends. So all are first estimated from
/// a <see cref="SketchedTail"/>. When an interval asks for a quantile or a count, the vectors of resamples that
/// may lie on either side of it are drawn again exactly.
/// </remarks>
internal sealed class SketchingResampler : Resampler
{
    private readonly AverageRule rule;
    private readonly SketchedTail sketch;
    private readonly TailDraws roughDraws;
    private readonly TailDraws exactDraws;
    private readonly Lanes[] averages;
    private readonly Refinement[] refinements;
    private readonly bool[] isExact;
    private StreamKey key;

    public SketchingResampler(Scheme scheme, int count, int n, AverageRule rule, ModelTail population)
        : base(scheme, count)
    {
        this.rule = rule;
        sketch = new SketchedTail(population, n, rule.Depth, count);
        roughDraws = new TailDraws(n, sketch);
        exactDraws = new TailDraws(n, population);
        averages = new Lanes[scheme.Levels.Count];
        refinements = [.. scheme.Levels.Select(Refinement (_, level) => (low, high) => Refine(level, low, high))];
        isExact = new bool[VectorsFor(count)];
    }

    public override void Run(StreamKey key, Action<int>? visit = null)
    {
        this.key = key;
        var canDraw = sketch.Refresh(rule.Depth);
        isExact.AsSpan().Fill(!canDraw || !sketch.IsRough);
        if (!canDraw)
        {
            FailAll();
            return;
        }

        var stream = key.Stream(0);
        for (var vector = 0; vector < isExact.Length; vector++)
        {
            // Seeding is a long chain of dependent steps. Done a vector ahead, it runs beside the drawing.
            roughDraws.Start(stream);
            stream = key.Stream(vector + 1);
            Estimate(vector, roughDraws);
        }
    }

    public override Resampler Nest(int count) =>
        throw new InvalidOperationException("Refitting a model needs the whole resample.");

    public override Replicates Replicates(int level, int first) => new(Shortfalls[level], first, refinements[level]);

    private void Estimate(int vector, TailDraws draws)
    {
        rule.Evaluate(draws.Worst(rule.Depth), averages);
        SetShortfalls(vector, averages);
    }

    // One error covers the doubt about the range's own ends, one that about each estimate, and the half is to spare.
    private void Refine(int level, double low, double high)
    {
        var margin = 2.5 * sketch.ErrorAt(high);
        var lows = All(low - margin);
        var highs = All(high + margin);
        var vectors = Shortfalls[level].Vectors;
        for (var vector = 0; vector < vectors.Length; vector++)
        {
            var estimates = vectors[vector];
            var isNear = Vector512.GreaterThanOrEqual(estimates, lows) & Vector512.LessThanOrEqual(estimates, highs);
            if (isNear.ExtractMostSignificantBits() == 0 || isExact[vector])
                continue;
            exactDraws.Start(key.Stream(vector));
            Estimate(vector, exactDraws);
            isExact[vector] = true;
        }
    }
}
