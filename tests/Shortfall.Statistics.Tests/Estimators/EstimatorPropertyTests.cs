using CsCheck;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Statistics.Tests.Estimators;

/// <summary>What must hold of every estimator in the catalogue that reads its data.</summary>
public sealed class EstimatorPropertyTests
{
    private static readonly Level[] Levels = [new(0.975m), new(0.99m), new(0.995m)];

    private static readonly string[] Positive = ["power", "weibull"];

    private static readonly string[] Specs =
    [
        .. EstimatorCatalog
            .Category.Definitions.Except([Assumed.Definition, Oracle.Definition])
            .Select(definition => definition.Name),
        "student-t(df=5)",
        "gjr(innovation=student-t)",
    ];

    public static TheoryData<string> All => [.. Specs];

    /// <summary>Those that give the VaR and ES of one estimated distribution. These two correct the ES apart.</summary>
    public static TheoryData<string> ThoseOfOneDistribution => [.. Specs.Except(["modified", "adjusted-tail-normal"])];

    public static TheoryData<string> OnTheRealLine => [.. Specs.Except(Positive)];

    public static TheoryData<string> ThoseOfIndependentValues =>
        [.. Specs.Where(spec => Catalog.Estimator(spec) is not NextDayEstimator)];

    [Theory]
    [MemberData(nameof(OnTheRealLine))]
    public void The_estimate_follows_a_shift_and_a_change_of_unit(string spec) =>
        ForCases(spec, (values, level, tail, estimate) =>
        {
            foreach (var (shift, scale) in new[] { (0.05, 0.01), (-1e4, 3), (0, 1e-200), (0, 1e200) })
            {
                // An EWMA takes the mean to be 0.
                if (spec == "ewma" && shift != 0)
                    continue;
                var moved = Catalog
                    .Estimator(spec)
                    .Apply([.. values.Select(value => shift + scale * value)], level, tail);
                AssertSame(estimate, moved, value => (value - shift) / scale);
            }
        });

    [Fact]
    public void Scaling_the_data_scales_the_weibull_estimate() =>
        ForCases("weibull", (values, level, tail, estimate) =>
            AssertSame(
                estimate,
                Catalog.Estimator("weibull").Apply([.. values.Select(x => 1e-90 * x)], level, tail),
                x => x * 1e90
            )
        );

    [Theory]
    [MemberData(nameof(OnTheRealLine))]
    public void The_opposite_tail_of_the_negated_data_mirrors_the_estimate(string spec) =>
        ForCases(spec, (values, level, tail, estimate) =>
            AssertSame(
                estimate,
                Catalog.Estimator(spec).Apply([.. values.Select(value => -value)], level, tail.Opposite()),
                value => -value
            )
        );

    [Theory]
    [MemberData(nameof(ThoseOfIndependentValues))]
    public void The_order_of_the_values_does_not_matter(string spec) =>
        ForCases(spec, (values, level, tail, estimate) =>
            AssertSame(estimate, Catalog.Estimator(spec).Apply([.. values.Order()], level, tail), value => value)
        );

    [Theory]
    [MemberData(nameof(All))]
    public void ES_is_strictly_beyond_VaR(string spec) => ForCases(spec, (_, _, tail, estimate) =>
        {
            // The modified estimator sets ES to VaR where its expansion breaks down, and warns of it. The historical
            // one does so where the tail holds at most one value.
            var mayBeEqual = estimate.Warning is not null && (spec is "modified" or "historical" or "filtered");
            var excess = tail.Sign() * (estimate.ExpectedShortfall - estimate.ValueAtRisk);
            if (estimate.Failure == Failure.None)
                Assert.True(excess > 0 || (mayBeEqual && excess == 0), $"ES is {excess} beyond VaR");
        });

    // ES is the mean of VaR over the tail. So the ES at two levels give the mean of VaR between those levels, which
    // must lie between the two VaRs. Unlike the order of ES and VaR, this fails for an ES that is too large.
    [Theory]
    [MemberData(nameof(ThoseOfOneDistribution))]
    public void ES_is_the_mean_of_the_VaRs_beyond_it(string spec) => ForCases(spec, (values, level, tail, wide) =>
        {
            const double NarrowShare = 0.8;
            var narrowLevel = new Level(1 - ((decimal)NarrowShare * (1 - level.Value)));
            var narrow = Catalog.Estimator(spec).Apply(values, narrowLevel, tail);
            Assert.Equal(wide.Failure, narrow.Failure);
            if (wide.Failure != Failure.None)
                return;

            var between = (wide.ExpectedShortfall - (NarrowShare * narrow.ExpectedShortfall)) / (1 - NarrowShare);
            var rounding = 1e-9 * Math.Abs(between);
            var sign = tail.Sign();
            Assert.InRange(
                sign * between,
                (sign * wide.ValueAtRisk) - rounding,
                (sign * narrow.ValueAtRisk) + rounding
            );
        });

    [Theory]
    [MemberData(nameof(All))]
    public void An_estimate_does_not_depend_on_earlier_samples_or_other_levels(string spec)
    {
        var (estimator, sample, estimates) = (
            Catalog.Estimator(spec),
            new Sample(251, Tail.Lower),
            new Estimate[Levels.Length]
        );
        var evaluate = estimator.Bind(sample, Levels);
        for (var i = 0; i < 10; i++)
        {
            // Padding may hold anything.
            sample.Overwrite().Vectors.Fill(Vector512.Create(double.NaN));
            Catalog
                .Distribution(Sources(spec)[i % Sources(spec).Length])
                .Draw(251, 1, i)
                .CopyTo(sample.Overwrite().Values);
            evaluate(estimates);
            Assert.Equal(Levels.Select(level => estimator.Apply(sample.Values, level, Tail.Lower)), estimates);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Evaluating_allocates_nothing(string spec)
    {
        var (estimator, source) = (Catalog.Estimator(spec), Catalog.Distribution(Sources(spec)[0]));
        var (sample, estimates, errors) = (
            new Sample(500, Tail.Upper),
            new Estimate[Levels.Length],
            new double[Levels.Length]
        );
        var (evaluate, evaluateErrors) = (estimator.Bind(sample, Levels), estimator.BindStandardError(sample, Levels));
        var key = StreamKey.Of(1, spec);

        // The first round runs the static initialisers.
        AllocatedBy(0);
        Assert.Equal(0, AllocatedBy(20));

        long AllocatedBy(int first)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = first; i < first + 20; i++)
            {
                var random = key.Stream(i);
                sample.Draw(source, ref random);
                evaluate(estimates);
                evaluateErrors?.Invoke(errors);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Any_finite_sample_gives_numbers_or_a_named_failure(string spec)
    {
        var estimator = Catalog.Estimator(spec);
        var awkward = OneOf(
            0,
            -0.0,
            1,
            1 + 2e-16,
            0.5,
            -1,
            1e-310,
            1e-300,
            1e300,
            -1e300,
            double.MaxValue,
            double.MinValue
        );
        var samples = awkward
            .Array[1, 4]
            .SelectMany(few => Gen.Frequency((5, OneOf(few)), (1, Gen.Double[0, 1])).Array[1, 130]);
        foreach (var (values, tail) in Gen.Select(samples, Gen.Enum<Tail>()).Cases(50))
        {
            var estimate = estimator.Apply(values, Levels[0], tail);
            Assert.Equal(estimate.Failure == Failure.None, double.IsFinite(estimate.ExpectedShortfall));
        }
    }

    private static string[] Sources(string spec) =>
        Positive.Contains(spec)
            ? ["power(shape=2)", "uniform(min=0.2,max=0.3)"]
            : ["student-t(df=4)", "normal", "noncentral-t(df=5,noncentrality=-1)", "laplace"];

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static void ForCases(string spec, Action<double[], Level, Tail, Estimate> check)
    {
        var cases = Gen.Select(OneOf(Sources(spec)), Gen.Int[100, 600], Gen.ULong, OneOf(Levels), Gen.Enum<Tail>());
        var succeeded = 0;
        foreach (var (source, n, seed, level, tail) in cases.Cases(30))
        {
            var values = Catalog.Distribution(source).Draw(n, seed);
            var estimate = Catalog.Estimator(spec).Apply(values, level, tail);
            check(values, level, tail, estimate);
            succeeded += estimate.Failure == Failure.None ? 1 : 0;
        }

        Assert.InRange(succeeded, 25, 30);
    }

    private static void AssertSame(Estimate expected, Estimate actual, Func<double, double> back)
    {
        Assert.Equal(expected.Failure, actual.Failure);
        Close.Relative(expected.ValueAtRisk, back(actual.ValueAtRisk), 1e-6);
        Close.Relative(expected.ExpectedShortfall, back(actual.ExpectedShortfall), 1e-6);
    }
}
