using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Volatility;
using static Shortfall.Statistics.Tests.TimeSeriesReference;

namespace Shortfall.Statistics.Tests.Volatility;

public sealed class VolatilityFilterTests
{
    private static readonly Level Level = new(0.975m);

    public static TheoryData<string> Fitted =>
        ["garch", "garch(mean=zero)", "gjr", "garch(innovation=student-t)", "gjr(innovation=student-t)"];

    // The same series as losses in percent has the same shape parameters, and mirrored values in that unit.
    [Theory]
    [InlineData(Tail.Lower, 1)]
    [InlineData(Tail.Upper, -100)]
    public void Fits_and_forecasts_match_the_reference(Tail tail, double factor)
    {
        var sample = Sample.Of([.. Returns.Select(value => factor * value)], tail);
        var unit = Math.Abs(factor);

        Assert.All(Rows("time-series.csv", method => !method.Contains("block", StringComparison.Ordinal)), row =>
        {
            var estimator = (NextDayEstimator)Catalog.Estimator(row["method"]);
            var level = row["level"] == "" ? Level : Level.Parse(row["level"]);
            var filter = estimator.FilterOf(sample);
            var model = filter.Result.Model;
            var nextDay = estimator.Apply(sample.Values, level, tail);
            var tenDays = new HorizonSimulation(Days: 10, Paths: 100).Run(estimator, sample, [level])[0];
            Dictionary<string, double> values = new()
            {
                ["mu"] = model.Mean / factor,
                ["omega"] = model.Omega / (unit * unit),
                ["alpha"] = model.Alpha,
                ["gamma"] = model.Gamma,
                ["beta"] = model.Beta,
                ["df"] = model.Df,
                ["log_likelihood"] = LogLikelihood(sample, filter.Result) + sample.Count * Math.Log(unit),
                ["first_volatility"] = filter.Result.FirstVolatility / unit,
                ["next_volatility"] = filter.Result.NextVolatility / unit,
                ["var"] = nextDay.ValueAtRisk / factor,
                ["es"] = nextDay.ExpectedShortfall / factor,
                ["volatility_10_days"] = tenDays.Volatility / unit,
                ["var_10_days_square_root"] = tenDays.SquareRoot.ValueAtRisk / factor,
                ["es_10_days_square_root"] = tenDays.SquareRoot.ExpectedShortfall / factor,
            };
            Assert.Equal(row.Number("value"), values[row["quantity"]], row.Number("tolerance"));
        });
    }

    [Theory]
    [InlineData(Tail.Lower, 1)]
    [InlineData(Tail.Upper, -1)]
    public void Ten_simulated_days_match_the_reference(Tail tail, double sign)
    {
        var sample = Sample.Of([.. Returns.Select(value => sign * value)], tail);

        Assert.All(Rows("simulated.csv", _ => true), row =>
        {
            var estimator = (NextDayEstimator)Catalog.Estimator(row["method"]);
            var forecast = new HorizonSimulation(Days: 10, Paths: 300_000).Run(
                estimator,
                sample,
                [Level.Parse(row["level"])]
            )[0];
            var (value, error) =
                row["quantity"] == "var_10_days"
                    ? (forecast.Simulated.ValueAtRisk, forecast.ValueAtRiskError)
                    : (forecast.Simulated.ExpectedShortfall, forecast.ShortfallError);
            Assert.Equal(row.Number("value"), sign * value, 4 * double.Hypot(error, row.Number("standard_error")));
        });
    }

    // One day of an EWMA is normal, for which both large-sample errors have closed forms.
    [Fact]
    public void The_Monte_Carlo_errors_are_those_of_theory()
    {
        const int Paths = 1_000_000;
        var estimator = (NextDayEstimator)Catalog.Estimator("ewma");

        var forecast = new HorizonSimulation(Days: 1, Paths).Run(estimator, Sample.Of(Returns, Tail.Lower), [Level])[0];

        var unit = forecast.Volatility / Math.Sqrt(Paths);
        Close.Relative(2.671 * unit, forecast.ValueAtRiskError, 0.15);
        Close.Relative(3.199 * unit, forecast.ShortfallError, 0.02);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void The_derivatives_are_those_of_the_likelihood(bool isAsymmetric, bool isStudentT)
    {
        const double Step = 1e-6;
        var series = new SegmentedSeries(203);
        series.Load(Sample.Of(Returns.AsSpan(0, 203), Tail.Lower), centres: true);
        var settings = new FilterSettings(isAsymmetric, isStudentT, HasMean: true);
        var likelihood = new GarchLikelihood(series, new VarianceRecursion(series, isAsymmetric), settings);
        var place = GarchPoint.Of(mean: 0.1, omega: 0.3, gain: 0.4, loss: 0.9, beta: -2.5, inverseDf: 0.2);
        var (_, gradient, hessian) = At(place, 0, 0);

        for (var i = 0; i < GarchPoint.Size; i++)
        {
            var above = At(place, i, Step);
            var below = At(place, i, -Step);
            Assert.Equal((above.Cost - below.Cost) / (2 * Step), gradient[i], 1e-5);
            for (var j = 0; j <= i; j++)
                Assert.Equal((above.Gradient[j] - below.Gradient[j]) / (2 * Step), hessian[i][j], 1e-4);
        }

        (double Cost, GarchPoint Gradient, GarchMatrix Hessian) At(GarchPoint moved, int parameter, double shift)
        {
            moved[parameter] += shift;
            var point = SearchCoordinates.ToParameters(moved);
            var cost = likelihood.Cost(point);
            likelihood.Differentiate(point);
            var slopes = likelihood.Gradient;
            var curvatures = likelihood.Hessian;
            SearchCoordinates.Convert(point, ref slopes, ref curvatures);
            return (cost, slopes, curvatures);
        }
    }

    // SciPy finds this peak from beta = 0.1, and one that is lower by 3.2 from beta = 0.9.
    [Fact]
    public void The_higher_of_two_peaks_is_found()
    {
        var process = Catalog.Process("garch(omega=0.02,alpha=0.08,beta=0.9,innovation=student-t(df=5))");
        var sample = Sample.Of(process.Draw(250, seed: 1, replication: 571), Tail.Lower);

        var filter = ((NextDayEstimator)Catalog.Estimator("garch")).FilterOf(sample);

        Assert.Equal(-414.90847, LogLikelihood(sample, filter.Result), 1e-5);
    }

    [Fact]
    public void A_held_model_filters_a_new_window_without_refitting()
    {
        var sample = Sample.Of(Returns.AsSpan(0, 64), Tail.Lower);
        var filter = ((NextDayEstimator)Catalog.Estimator("gjr")).FilterOf(sample);
        var fitted = filter.Result;
        var model = new VolatilityModel(
            Mean: 0.001,
            RootOmega: 0.002,
            Alpha: 0.03,
            Gamma: 0.1,
            Beta: 0.9,
            Df: double.PositiveInfinity
        );

        filter.Hold(model);

        Assert.True(filter.UpdateResiduals());
        var shocks = Returns[..64].Select(value => value - 0.001).ToList();
        var variance = 4e-6 + 0.98 * shocks.Average(shock => shock * shock);
        foreach (var (day, shock) in shocks.Index())
        {
            Close.Relative(shock / Math.Sqrt(variance), filter.Residuals.Values[day], 1e-10);
            variance = 4e-6 + (shock < 0 ? 0.13 : 0.03) * shock * shock + 0.9 * variance;
        }

        Close.Relative(Math.Sqrt(variance), filter.Result.NextVolatility, 1e-12);
        filter.Hold(null);
        Assert.Equal(fitted, filter.Result);
    }

    [Fact]
    public void Methods_with_one_model_share_a_fit()
    {
        var sample = new Sample(100, Tail.Lower);
        VolatilityFilter FilterOf(string spec) => ((NextDayEstimator)Catalog.Estimator(spec)).FilterOf(sample);

        Assert.Same(FilterOf("gjr"), FilterOf("filtered(volatility=gjr,estimator=evt)"));
        Assert.NotSame(FilterOf("gjr"), FilterOf("gjr(mean=zero)"));
    }

    [Theory]
    [MemberData(nameof(Fitted))]
    public void Fits_end_well_on_independent_values_short_series_and_an_outlier(string spec)
    {
        var estimator = Catalog.Estimator(spec);
        var normal = Catalog.Distribution("normal");
        for (var replication = 0; replication < 30; replication++)
        {
            var independent = estimator.Apply(normal.Draw(1000, 1, replication), Level, Tail.Lower);
            Close.Relative(-2.338, independent.ExpectedShortfall, 0.25);
            Assert.Equal(Failure.None, estimator.Apply(normal.Draw(50, 1, replication), Level, Tail.Lower).Failure);

            var values = Returns[..500];
            values[16 * replication] = -10;
            Assert.Equal(Failure.None, estimator.Apply(values, Level, Tail.Lower).Failure);
        }
    }

    [Theory]
    [MemberData(nameof(Fitted))]
    public void Constant_stretches_give_a_fit_or_a_named_failure(string spec)
    {
        Estimate Of(double[] values) => Catalog.Estimator(spec).Apply(values, Level, Tail.Lower);

        Assert.Equal(Failure.None, Of([.. Returns[..300], .. new double[20], .. Returns[300..600]]).Failure);
        Assert.Equal(Failure.NoSpread, Of([.. Returns[..300], .. new double[200]]).Failure);
        Assert.Equal(Failure.NoSpread, Of(new double[200]).Failure);
        Assert.Equal(Failure.TooFewValues, Of(Returns[..10]).Failure);
    }

    [Fact]
    public void A_volatility_that_keeps_growing_is_warned_of()
    {
        double[] values = [.. Returns.Select((value, day) => value * Math.Exp(day / 200.0))];

        var estimate = Catalog.Estimator("filtered").Apply(values, Level, Tail.Lower);

        Assert.Contains("persistence is 1 or more", estimate.Warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("bca(estimator=garch)")]
    [InlineData("delta(estimator=ewma(lambda=0.9))")]
    [InlineData("block(estimator=filtered)")]
    public void An_interval_around_a_forecast_is_refused(string spec) =>
        Assert.Contains(
            "time order",
            Assert.ThrowsAny<FormatException>(() => Catalog.Interval(spec)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Only_a_volatility_model_can_filter() =>
        Assert.ThrowsAny<FormatException>(() => Catalog.Estimator("filtered(volatility=normal)"));

    [Fact]
    public void An_assumed_distribution_ignores_the_data()
    {
        var estimate = Catalog.Estimator("assumed(distribution=normal(scale=2))").Apply(Returns, Level, Tail.Lower);
        var withoutMean = Catalog.Estimator("assumed(distribution=pareto(shape=1))").Apply(Returns, Level, Tail.Upper);

        Close.Relative(-2 * 2.337802792201, estimate.ExpectedShortfall, 1e-12);
        Assert.Equal(Failure.NoMean, withoutMean.Failure);
    }

    /// <summary>The log-likelihood of the sample under the fitted model, by the plain recursion.</summary>
    private static double LogLikelihood(Sample sample, FilterResult fit)
    {
        var model = fit.Model;
        var innovation = model.Innovation();
        var volatility = fit.FirstVolatility;
        var total = 0.0;
        foreach (var value in sample.Values)
        {
            var shock = value - model.Mean;
            total += Math.Log(innovation.Density(shock / volatility) / volatility);

            var isLoss = sample.Tail == Tail.Lower ? shock < 0 : shock > 0;
            var weight = isLoss ? model.Alpha + model.Gamma : model.Alpha;
            volatility = Math.Sqrt(model.Omega + weight * shock * shock + model.Beta * volatility * volatility);
        }

        return total;
    }
}
