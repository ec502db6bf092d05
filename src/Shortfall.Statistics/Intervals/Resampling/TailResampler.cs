using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Random;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>
/// The bootstrap of an estimator that reads k values: it draws those k, not all <paramref name="n"/>.
/// </summary>
internal sealed class TailResampler(Scheme scheme, int count, int n, TailPopulation population)
    : Resampler(scheme, count)
{
    private readonly TailRule rule = ((TailEstimator)scheme.Estimator).Prepare(n, scheme.Levels);
    private readonly TailDraws draws = new(n, population);
    private readonly Estimate[] estimates = new Estimate[scheme.Levels.Count];
    private readonly Lanes[] averages = new Lanes[scheme.Levels.Count];
    private int visitedLane;

    public override void Run(StreamKey key, Action<int>? visit = null)
    {
        var depth = rule.Depth;
        if (!population.Refresh(depth))
        {
            FailAll();
            return;
        }

        var average = rule as AverageRule;
        var readsTies = average?.ReadsTies ?? true;
        var stream = key.Stream(0);
        for (var vector = 0; vector < VectorsFor(Count); vector++)
        {
            // Seeding is a long chain of dependent steps. Done a vector ahead, it runs beside the drawing.
            draws.Start(stream);
            stream = key.Stream(vector + 1);
            var worst = readsTies ? draws.WorstWithTies(depth) : draws.Worst(depth);
            if (average is null)
                EstimateEach(vector, worst.Length);
            else
                EstimateTogether(vector, average, worst);

            for (visitedLane = 0; visit is not null && visitedLane < InUse(vector); visitedLane++)
                visit(vector * Width + visitedLane);
        }
    }

    // An inner resample picks ranks in the outer one, whose tail is drawn further whenever a rank lies beyond it.
    public override Resampler Nest(int count) =>
        new TailResampler(Scheme, count, n, new RankedTail(n, depth => draws.Column(visitedLane, depth)));

    private int InUse(int vector) => Math.Min(Width, Count - vector * Width);

    private void EstimateTogether(int vector, AverageRule average, ReadOnlySpan<Lanes> worst)
    {
        average.Evaluate(worst, averages);
        SetShortfalls(vector, averages);
    }

    private void EstimateEach(int vector, int depth)
    {
        for (var lane = 0; lane < InUse(vector); lane++)
        {
            rule.Evaluate(draws.Column(lane, depth), estimates);
            for (var level = 0; level < estimates.Length; level++)
                Shortfalls[level].Values[vector * Width + lane] = estimates[level].ExpectedShortfall;
        }
    }
}
