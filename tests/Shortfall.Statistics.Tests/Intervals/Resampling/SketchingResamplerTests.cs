using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.Intervals.Resampling;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Statistics.Tests.Intervals.Resampling;

public sealed class SketchingResamplerTests
{
    private static readonly StreamKey Key = StreamKey.Of(1, "sketch");

    [Theory]
    [InlineData("student-t(df=4,location=1,scale=2)", "student-t", "historical(rule=quantile,type=5)", 500, 1000)]
    [InlineData("student-t(df=0.6)", "student-t", "historical", 100, 253)]
    [InlineData("student-t(df=4)", "student-t", "historical(rule=quantile,strict=true)", 5000, 301)]
    [InlineData("normal", "normal", "historical(rule=floor)", 70, 2000)]
    [InlineData("noncentral-t(df=3,noncentrality=-3)", "noncentral-t", "historical", 300, 500)]
    [InlineData("student-t(df=4,location=1e15)", "student-t", "historical(rule=quantile)", 500, 200)]
    [InlineData("normal(scale=1e-200)", "normal", "historical", 500, 200)]
    [InlineData("normal(location=1e30)", "normal", "historical", 500, 200)]
    public void Quantiles_and_counts_are_those_of_exact_resamples(
        string source,
        string modelSpec,
        string estimator,
        int n,
        int count
    )
    {
        var model = ModelOf(modelSpec);
        var scheme = new Scheme(Catalog.Estimator(estimator), model, [new(0.99m), new(0.9m)]);
        foreach (var tail in Enum.GetValues<Tail>())
        {
            var sample = new Sample(n, tail);
            var sampler = Catalog.Distribution(source).Bind(sample, Key);
            var sketching = Assert.IsType<SketchingResampler>(Resampler.For(scheme, sample, count));
            var exact = new TailResampler(scheme, count, n, new ModelTail(model, model.Bind(sample), tail));
            for (var replication = 0; replication < 12; replication++)
            {
                sampler.Draw(replication);
                sketching.Run(Key.Child(replication));
                exact.Run(Key.Child(replication));
                var level = replication % 2;
                var first = replication % 3 == 0 ? count / 2 : count;
                Bits.Equal(Answers(exact, level, first), Answers(sketching, level, first));
            }

            // The counts are at estimates themselves, where the least error would show.
            double[] Answers(Resampler resampler, int level, int first)
            {
                var replicates = resampler.Replicates(level, first);
                List<double> answers = [replicates.Usable];
                if (replicates.MostlyFailed)
                    return [.. answers];
                foreach (var probability in new[] { 0.05, 0.95, 0, 1, 0.5 })
                    answers.Add(replicates.Quantile(probability));
                foreach (var estimate in exact.Shortfalls[level].Values[..4])
                    answers.AddRange(replicates.Below(estimate), replicates.Below(Math.BitIncrement(estimate)));
                return [.. answers];
            }
        }
    }

    [Theory]
    [InlineData("student-t(df=0.8)", "student-t")]
    [InlineData("student-t(df=4,location=3)", "student-t")]
    [InlineData("normal", "normal")]
    [InlineData("noncentral-t(df=3,noncentrality=-3)", "noncentral-t")]
    public void A_rough_loss_is_off_by_well_under_the_stated_error(string source, string modelSpec)
    {
        const int N = 1000;
        var model = ModelOf(modelSpec);
        foreach (var (tail, resamples) in new[] { (Tail.Lower, 40), (Tail.Upper, 40), (Tail.Lower, 10_000) })
        {
            var sample = Sample.Of(Catalog.Distribution(source).Draw(N, seed: 1), tail);
            var exact = new ModelTail(model, model.Bind(sample), tail);
            var sketch = new SketchedTail(exact, N, depth: 100, resamples);
            var roughLosses = new LaneBuffer(8000);
            var losses = new LaneBuffer(roughLosses.Count);
            for (var i = 0; i < losses.Count; i++)
                roughLosses.Values[i] = losses.Values[i] = 2e-6 * Math.Pow(1e5, (double)i / losses.Count);

            Assert.True(sketch.Refresh(depth: 100));
            sketch.Invert(roughLosses.Vectors);
            exact.Invert(losses.Vectors);

            var shares = roughLosses
                .Values.ToArray()
                .Zip(losses.Values.ToArray(), (rough, loss) => Math.Abs(rough - loss) / sketch.ErrorAt(rough));
            Assert.InRange(shares.Max(), 0.1, 0.4);
        }
    }

    private static Model ModelOf(string spec) => ((Statistics.Estimators.ModelEstimator)Catalog.Estimator(spec)).Model;
}
