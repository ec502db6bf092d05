using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;
using static Shortfall.Statistics.Volatility.GarchPoint;

namespace Shortfall.Statistics.Volatility;

/// <summary>
/// Follows the volatility through one thread's sample: it fits a model, forecasts the next day, and divides each day's
/// shock by its volatility. It works when first asked, and again only after the sample changes.
/// </summary>
internal sealed class VolatilityFilter
{
    private const int LeastDaysToFit = 20;
    private const int FewDays = 100;

    // Variances as shares of the whole sample's.
    private const double CollapsedVariance = 1e-10;
    private const double TinyVariance = 1e-4;

    private const string NotStationary =
        "the fitted persistence is 1 or more, so the volatility has no long-run level; trust only short forecasts";
    private const string NoVariance = "the fitted df is at its lower bound, so the innovations may have no variance";
    private const string ShortSeries = "fewer than 100 values say little about how volatility moves";
    private const string TinyVolatility =
        "the forecast volatility is below a hundredth of the sample's; look for stale prices or a wrong value";

    private readonly Sample sample;
    private readonly FilterSettings settings;
    private readonly SegmentedSeries series;
    private readonly VarianceRecursion recursion;
    private readonly GarchSearch search;
    private readonly LaneBuffer segmentedResiduals;
    private VolatilityModel? heldModel;
    private GarchPoint point;
    private FilterResult result;
    private long resultVersion = -1;
    private bool hasResiduals;

    private VolatilityFilter(Sample sample, FilterSettings settings)
    {
        this.sample = sample;
        this.settings = settings;
        series = new SegmentedSeries(sample.Count);
        recursion = new VarianceRecursion(series, settings.IsAsymmetric);
        var likelihood = new GarchLikelihood(series, recursion, settings);
        search = new GarchSearch(series, likelihood, settings);
        segmentedResiduals = series.NewBuffer();
        Residuals = new Sample(sample.Count, sample.Tail);
    }

    /// <summary>The model and forecast for the sample's current values.</summary>
    public FilterResult Result
    {
        get
        {
            if (resultVersion != sample.Version)
            {
                result = Compute();
                resultVersion = sample.Version;
                hasResiduals = false;
            }

            return result;
        }
    }

    /// <summary>
    /// Each day's (value − mean)/volatility, in time order and the data's sign, as of the last
    /// <see cref="UpdateResiduals"/>. An estimator can be bound to it.
    /// </summary>
    public Sample Residuals { get; }

    /// <summary>The one filter of this sample with these settings. Call it when binding.</summary>
    public static VolatilityFilter Of(Sample sample, FilterSettings settings) =>
        sample.Shared(settings, () => new VolatilityFilter(sample, settings));

    /// <summary>
    /// From now on, filters with these parameters and fits nothing; null returns to fitting. It holds for every method
    /// that shares the filter. A backtest uses it to refit only now and then.
    /// </summary>
    public void Hold(VolatilityModel? model)
    {
        if (model != heldModel)
            resultVersion = -1;
        heldModel = model;
    }

    /// <summary>
    /// Brings <see cref="Residuals"/> up to date. False if the filter failed, so that there are none.
    /// </summary>
    public bool UpdateResiduals()
    {
        if (Result.Failure != Failure.None)
            return false;
        if (hasResiduals)
            return true;

        var values = series.Values;
        var variances = recursion.Variances;
        var vectors = segmentedResiduals.Vectors;
        var sign = All(Math.Sign(series.Unit));
        for (var step = 0; step < vectors.Length; step++)
            vectors[step] = sign * (values[step] - All(point[Mean])) / Vector512.Sqrt(variances[step]);
        series.CopyInTimeOrder(segmentedResiduals, Residuals.Overwrite().Values);
        hasResiduals = true;
        return true;
    }

    private FilterResult Compute()
    {
        var fits = heldModel is null && settings.Lambda is null;
        if (sample.Count < (fits ? LeastDaysToFit : 2))
            return FilterResult.Failed(Failure.TooFewValues);
        if (!series.Load(sample, centres: settings.HasMean))
            return FilterResult.Failed(Failure.NoSpread);
        if (!double.IsNormal(series.Unit))
            return FilterResult.Failed(Failure.NotFinite);

        if (heldModel is { } held)
            point = Standardise(held);
        else if (settings.Lambda is { } lambda)
            point = GarchPoint.Of(mean: 0, omega: 0, gain: 1 - lambda, loss: 0, beta: lambda, inverseDf: 0);
        else if (!search.TryFind(out point))
            return FilterResult.Failed(Failure.NotConverged);

        // On a run of equal values the likelihood grows without bound as the variance goes to 0.
        recursion.Run(point);
        if (recursion.FallsBelow(fits ? CollapsedVariance : 1e-200))
            return FilterResult.Failed(RepeatsAValue() ? Failure.NoSpread : Failure.NotConverged);

        var model = heldModel ?? InDataUnits();
        var unit = Math.Abs(series.Unit);
        return new FilterResult(
            model,
            FirstVolatility: unit * Math.Sqrt(recursion.On(0)),
            NextVolatility: unit * Math.Sqrt(recursion.On(sample.Count)),
            WarningAbout(model)
        );
    }

    private bool RepeatsAValue()
    {
        var values = sample.Values;
        for (var day = 1; day < values.Length; day++)
        {
            if (values[day] == values[day - 1])
                return true;
        }

        return false;
    }

    private string? WarningAbout(VolatilityModel model)
    {
        if (recursion.On(sample.Count) < TinyVariance)
            return TinyVolatility;
        if (settings.Lambda is not null)
            return null;
        if (model.Persistence >= 1 - 1e-12)
            return NotStationary;
        if (model.Df < GarchSearch.LeastDf + 1e-9)
            return NoVariance;
        return sample.Count < FewDays ? ShortSeries : null;
    }

    private VolatilityModel InDataUnits() =>
        new(
            Mean: series.Centre + series.Unit * point[Mean],
            RootOmega: Math.Abs(series.Unit) * Math.Sqrt(point[Omega]),
            Alpha: point[Gain],
            Gamma: settings.IsAsymmetric ? point[Loss] - point[Gain] : 0,
            Beta: point[Beta],
            Df: 1 / point[InverseDf]
        );

    private GarchPoint Standardise(VolatilityModel model)
    {
        var rootOmega = model.RootOmega / series.Unit;
        return GarchPoint.Of(
            mean: (model.Mean - series.Centre) / series.Unit,
            omega: rootOmega * rootOmega,
            gain: model.Alpha,
            loss: model.Alpha + model.Gamma,
            beta: model.Beta,
            inverseDf: 1 / model.Df
        );
    }
}
