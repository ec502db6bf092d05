using CsCheck;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Statistics.Tests.Backtesting;

public sealed class RollingForecasterTests
{
    private static readonly Level[] Levels = [new(0.96m), new(0.99m)];

    // Few distinct values give ties and zeros of both signs. A trend drains the kept losses, or floods them.
    private static readonly Gen<double[]> Series = Gen.OneOf(
        Gen.Int[0, 1000].Select(seed => Catalog.Distribution("student-t(df=4)").Draw(300, (ulong)seed)),
        Gen.OneOf<double>(-2, -1, -0.0, 0, 1, 2).Array[300],
        Gen.OneOf<double>(-0.0, 0).Array[300],
        Gen.Double.Unit.Array[300].Select(noise => noise.Select((value, day) => value + day / 10.0).ToArray())
    );

    private static readonly double[] Clustered = Catalog
        .Process("garch(omega=0.05,alpha=0.1,beta=0.85,innovation=student-t(df=6))")
        .Draw(800, seed: 1);

    private static readonly Gen<Tail> Tails = Gen.Enum<Tail>();

    [Theory]
    [InlineData("historical")]
    [InlineData("historical(rule=floor)")]
    [InlineData("historical(rule=floor-plus-one)")]
    [InlineData("historical(rule=quantile)")]
    [InlineData("historical(rule=quantile,type=1,strict=true)")]
    [InlineData("historical(rule=indicator)")]
    [InlineData("evt(threshold=0.8)")]
    [InlineData("tail-normal(threshold=0.9)")]
    [InlineData("adjusted-tail-normal")]
    [InlineData("modified")]
    [InlineData("ewma")]
    [InlineData("filtered")]
    public void A_forecast_has_the_bits_of_the_estimate_on_its_window(string spec)
    {
        var estimator = Catalog.Estimator(spec);
        Gen.Select(Series, Gen.OneOf<int>(1, 7, 50, 125), Tails)
            .ForAll(16, sample =>
            {
                var (values, window, tail) = sample;
                var expected = Enumerable
                    .Range(0, values.Length - window)
                    .SelectMany(day =>
                        Levels.Select(level => estimator.Apply(values.AsSpan(day, window), level, tail))
                    );

                var method = new RollingMethod(estimator, window);
                var forecaster = RollingForecaster.Bind(method, Levels, tail);
                var path = new ForecastPath(values.Length - window, Levels, tail, method.Inputs);
                forecaster.Forecast([.. values.Select(value => 5 - value)], path);
                forecaster.Forecast(values, path);

                Assert.Equal(expected.Select(Bits), BitsOf(path));
            });
    }

    [Theory]
    [InlineData("historical")]
    [InlineData("evt(threshold=0.8)")]
    [InlineData("normal")]
    [InlineData("modified")]
    [InlineData("ewma")]
    [InlineData("garch")]
    [InlineData("gjr(innovation=student-t)")]
    [InlineData("filtered")]
    [InlineData("filtered(volatility=gjr,estimator=student-t)")]
    public void Changing_a_day_changes_no_forecast_up_to_and_including_its_own(string spec)
    {
        const int Window = 200;
        Gen.Select(Series, Gen.Int[Window - 1, 299], Gen.OneOf<double>(-1000.0, 1000), Tails, Gen.OneOf<int>(1, 7))
            .ForAll(12, sample =>
            {
                var (values, day, replacement, tail, refit) = sample;
                var method = new RollingMethod(Catalog.Estimator(spec), Window, refit);
                double[] changed = [.. values];
                changed[day] = replacement;
                var unaffected = day - Window + 1;

                var before = RollingForecaster.ForecastAll(method, values, Levels, tail, threads: 1);
                var after = RollingForecaster.ForecastAll(method, changed, Levels, tail, threads: 1);

                Assert.Equal(
                    BitsOf(before).Take(unaffected * Levels.Length),
                    BitsOf(after).Take(unaffected * Levels.Length)
                );
                Assert.Equal(before.Volatilities[..unaffected], after.Volatilities[..unaffected]);
            });
    }

    [Theory]
    [InlineData("historical", 1)]
    [InlineData("student-t", 9)]
    [InlineData("garch", 1)]
    [InlineData("filtered", 9)]
    public void Threads_change_nothing(string spec, int refit)
    {
        var method = new RollingMethod(Catalog.Estimator(spec), Window: 100, refit);
        var whole = new ForecastPath(Clustered.Length - 100, Levels, Tail.Lower, method.Inputs);
        RollingForecaster.Bind(method, Levels, Tail.Lower).Forecast(Clustered, whole);

        var inPieces = RollingForecaster.ForecastAll(method, Clustered, Levels, Tail.Lower, threads: 3);

        Assert.Equal(BitsOf(whole), BitsOf(inPieces));
        Assert.Equal(whole.Pits, inPieces.Pits);
    }

    [Theory]
    [InlineData("historical", 1)]
    [InlineData("evt(threshold=0.8)", 1)]
    [InlineData("normal", 7)]
    [InlineData("ewma", 1)]
    [InlineData("gjr(innovation=student-t)", 50)]
    [InlineData("filtered", 7)]
    public void An_expanding_window_gives_the_estimate_on_all_the_days_before(string spec, int refit)
    {
        const int First = 500;
        var estimator = Catalog.Estimator(spec);
        var method = new RollingMethod(estimator, new RollingWindow(First, IsExpanding: true), refit);

        var path = RollingForecaster.ForecastAll(method, Clustered, Levels, Tail.Lower, threads: 2);

        Assert.Equal(300, path.Days);
        for (var day = 0; day < path.Days; day += refit)
            Assert.Equal(estimator.Apply(Clustered.AsSpan(0, First + day), Levels[1], Tail.Lower), path.On(day)[1]);
    }

    [Fact]
    public void Between_refits_an_expanding_window_is_filtered_from_its_first_day()
    {
        // The window is so short that its start still shows in the forecast.
        var ewma = Catalog.Estimator("ewma");
        var method = new RollingMethod(ewma, new RollingWindow(10, IsExpanding: true), refit: 20);

        var path = RollingForecaster.ForecastAll(method, Clustered[..60], Levels, Tail.Lower, threads: 1);

        for (var day = 0; day < 50; day++)
        {
            var expected = ewma.Apply(Clustered.AsSpan(0, 10 + day), Levels[0], Tail.Lower);
            Close.Relative(expected.ExpectedShortfall, path.On(day)[0].ExpectedShortfall, 1e-12);
        }
    }

    [Fact]
    public void Between_refits_the_volatility_follows_the_last_fitted_model()
    {
        const int Window = 600;
        var estimator = (NextDayEstimator)Catalog.Estimator("garch");
        var model = estimator.FilterOf(Sample.Of(Clustered.AsSpan(0, Window), Tail.Lower)).Result.Model;

        var path = RollingForecaster.ForecastAll(
            new RollingMethod(estimator, Window, Refit: 50),
            Clustered,
            Levels,
            Tail.Lower,
            threads: 1
        );

        for (var day = 1; day < 50; day++)
        {
            var shock = Clustered[Window + day - 1] - model.Mean;
            var variance =
                model.Omega + model.Alpha * shock * shock + model.Beta * Math.Pow(path.Volatilities[day - 1], 2);
            Close.Relative(Math.Sqrt(variance), path.Volatilities[day], 1e-9);
        }
        Assert.Equal(estimator.Apply(Clustered.AsSpan(50, Window), Levels[0], Tail.Lower), path.On(50)[0]);
    }

    [Theory]
    [InlineData("normal", Tail.Lower)]
    [InlineData("student-t", Tail.Upper)]
    [InlineData("ewma", Tail.Upper)]
    [InlineData("gjr(innovation=student-t)", Tail.Lower)]
    [InlineData("filtered(estimator=student-t)", Tail.Upper)]
    public void A_value_at_its_forecast_VaR_has_the_tail_probability_as_its_pit(string spec, Tail tail)
    {
        var method = new RollingMethod(Catalog.Estimator(spec), Window: 300, Refit: 5);
        var values = Clustered[..303];
        values[^1] = RollingForecaster.ForecastAll(method, values, Levels, tail, threads: 1).On(2)[0].ValueAtRisk;

        var path = RollingForecaster.ForecastAll(method, values, Levels, tail, threads: 1);

        Assert.True(method.Inputs.HasFlag(BacktestInputs.Pit));
        Close.Relative(Levels[0].TailProbability, path.Pits[2], 1e-8);
    }

    [Fact]
    public void Rolling_historical_matches_the_reference_forecasts()
    {
        var rows = Reference.Rows("time-series/sample-rival.csv");
        double[] returns = [.. rows.Select(row => row.Number("return"))];
        var method = new RollingMethod(Catalog.Estimator("historical"), Window: 250);

        var path = RollingForecaster.ForecastAll(method, returns, [new Level(0.975m)], Tail.Lower, threads: 1);

        // The file has eight digits.
        Assert.Equal(750, path.Days);
        foreach (var (day, row) in rows.Skip(250).Index())
        {
            Close.Relative(row.Number("var"), path.On(day)[0].ValueAtRisk, 1e-7);
            Close.Relative(row.Number("es"), path.On(day)[0].ExpectedShortfall, 1e-7);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(9)]
    [InlineData(10)]
    public void A_series_no_longer_than_the_window_has_no_forecast(int days)
    {
        var method = new RollingMethod(Catalog.Estimator("historical"), Window: 10);

        Assert.Equal(0, RollingForecaster.ForecastAll(method, new double[days], Levels, Tail.Lower, threads: 1).Days);
    }

    private static IEnumerable<(long, long, Failure, string?)> BitsOf(ForecastPath path) =>
        Enumerable.Range(0, path.Days).SelectMany(day => path.On(day).ToArray()).Select(Bits);

    private static (long, long, Failure, string?) Bits(Estimate estimate) =>
        (
            BitConverter.DoubleToInt64Bits(estimate.ValueAtRisk),
            BitConverter.DoubleToInt64Bits(estimate.ExpectedShortfall),
            estimate.Failure,
            estimate.Warning
        );
}
