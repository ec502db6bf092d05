using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Specs;
using Shortfall.Statistics.Volatility;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>Says where a backtest study treats its methods differently. A sentence is null if it does not.</summary>
internal static class BacktestCaveats
{
    /// <summary>Names the methods whose p-values are simulated from an assumed distribution.</summary>
    public static string? StandIn(
        IEnumerable<Labelled<Estimator>> methods,
        IEnumerable<Backtest> tests,
        IEnumerable<DataGenerator> generators
    )
    {
        bool LacksDistribution(Estimator estimator) =>
            estimator is Oracle
                ? generators.Any(generator => !OracleForecaster.InputsOf(generator).HasFlag(BacktestInputs.Pit))
                : !new RollingMethod(estimator, Window: 1).Inputs.HasFlag(BacktestInputs.Pit);

        var simulated = tests.Where(DrawsFromForecasts).Select(test => test.ToString()).ToList();
        var lacking = methods.Where(method => LacksDistribution(method.Value)).ToList();
        if (simulated.Count == 0 || lacking.Count == 0)
            return null;
        return $"The forecasts of {Listed(lacking)} give no whole distribution. So where {English.List(simulated)} "
            + "must simulate a p-value for them, the null is a stand-in that matches each day’s VaR and ES.";
    }

    /// <summary>Names the scripts that keep their forecast between refits, and says how to mend that.</summary>
    public static string? ScriptsWithoutFit(IEnumerable<Labelled<Estimator>> methods, int refit) =>
        RollingMethod.CautionAboutRefit(Listed(methods.Where(method => method.Value.LacksFit)), refit);

    /// <summary>Names the built-in methods that keep their forecast between refits.</summary>
    public static string? Refits(IEnumerable<Labelled<Estimator>> methods, int refit)
    {
        static bool MovesDaily(Estimator estimator) =>
            estimator is Oracle or NextDayEstimator || ArgumentOf(estimator, "fit") is not null;

        var still = methods.Where(method => !MovesDaily(method.Value) && !method.Value.LacksFit).ToList();
        if (refit == 1 || still.Count == 0)
            return null;
        var moving = methods.Where(method => MovesDaily(method.Value)).ToList();
        var contrast = moving.Count == 0 ? "" : $", while those of {Listed(moving)} are made anew each day";
        return $"Between refits, which are {NumberText.Grouped(refit)} days apart, "
            + $"the forecasts of {Listed(still)} stay as they are{contrast}.";
    }

    private static bool DrawsFromForecasts(Backtest test) =>
        test switch
        {
            AcerbiSzekelyZ1 or AcerbiSzekelyZ2 or MinimallyBiased => true,

            // Its bootstrap gives way to simulation when there are few exceptions.
            ExceedanceResiduals => ArgumentOf(test, "p-value") != "normal",
            _ => ArgumentOf(test, "p-value") == "simulated",
        };

    private static string? ArgumentOf(Component component, string key)
    {
        var argument = Spec.Parse(component.ToString()).Arguments.FirstOrDefault(argument => argument.Key == key);
        return argument is null ? null : Parameter.TextOf(argument.Value);
    }

    private static string Listed(IEnumerable<Labelled<Estimator>> methods) =>
        English.List(methods.Select(method => $"“{method.Label}”"));
}
