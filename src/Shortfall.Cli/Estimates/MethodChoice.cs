using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Specs;
using Shortfall.Studies;

namespace Shortfall.Cli.Estimates;

/// <summary>Which estimators to apply, each with which interval. What the user names is always done; a default must be quick.</summary>
internal sealed class MethodChoice
{
    public const int Resamples = 2000;
    public const string NoInterval = "none";

    // By the methods' own rough costs, not by the clock, so that the choice is the same on every machine.
    private const double MostSeconds = 2;

    private static readonly string[] GeneralPurpose = ["historical", "kernel", "evt", "adjusted-tail-normal", "student-t", "modified", "normal"];

    // The best first. As n grows they come to agree, and the later ones cost less.
    private static readonly string[] DefaultIntervals = ["double", "percentile", "delta"];

    private readonly bool areMethodsNamed, isIntervalNamed;
    private readonly List<(Estimator Method, Interval[] Intervals)> candidates = [];

    /// <param name="interval">Without an estimator of its own, it goes with each method.</param>
    /// <exception cref="InputException">A spec is not valid, or cannot be used at one of the levels.</exception>
    public MethodChoice(IReadOnlyList<string> methods, string? interval, IReadOnlyList<Level> levels)
    {
        (areMethodsNamed, isIntervalNamed) = (methods.Count > 0, interval is not null);
        var estimators = (areMethodsNamed ? methods : GeneralPurpose).Select(spec => CommandText.Parse(spec, Catalog.Estimator, "--method")).ToList();
        foreach (var objection in estimators.SelectMany(method => levels.Select(method.Objection)).OfType<string>().Where(_ => areMethodsNamed))
            throw new InputException($"--method: {objection}");

        var named = interval is null or NoInterval ? null : CommandText.Parse(interval, Spec.Parse, "--interval");
        var own = named?.Arguments.Any(argument => argument.Key == "estimator") == true ? CommandText.Parse(interval!, Catalog.Interval, "--interval") : null;
        if (own is not null)
            estimators.Add(own.Estimator);
        else if (named is not null)
            CommandText.Parse(interval!, Catalog.Interval, "--interval");

        foreach (var method in estimators.DistinctBy(method => method.ToString()))
        {
            // Coverage is measured for the historical estimator. An interval around a wrong model would only lend it credit.
            Interval[] intervals = own is not null ? own.Estimator.ToString() == method.ToString() ? [own] : []
                : named is not null ? [.. Around(method, named, mustFit: areMethodsNamed)]
                : interval is null && (areMethodsNamed || candidates.Count == 0) ? [.. DefaultIntervals.SelectMany(name => Around(method, Spec.Parse(name)))]
                : [];
            candidates.Add((method, intervals));
        }
    }

    public IEnumerable<(Estimator Method, Interval? Interval)> For(int n, Level level, List<string> notes)
    {
        foreach (var (method, intervals) in candidates)
        {
            if (method.Objection(level) is not null)
            {
                notes.Add($"{method} does not apply at level {level}.");
                continue;
            }

            if (!areMethodsNamed && method != candidates[0].Method && method.Seconds(n) > MostSeconds)
            {
                notes.Add($"{method} is slow on so many values, and was left out. To have it, give --method {method}.");
                continue;
            }

            var isInsisted = isIntervalNamed && (areMethodsNamed || method == candidates[0].Method);
            var interval = intervals.FirstOrDefault(each => isInsisted || each.Seconds(n, level, Resamples) <= MostSeconds);
            if (intervals.Length > 0 && interval != intervals[0])
            {
                notes.Add($"The interval {intervals[0]} is slow here, and was {(interval is null ? "left out" : $"replaced by {interval}")}. "
                    + "To have it, name it with --interval and its estimator with --method.");
            }

            yield return (method, interval);
        }
    }

    private static IEnumerable<Interval> Around(Estimator method, Spec interval, bool mustFit = false)
    {
        var arguments = interval.Arguments.Select(argument => $"{argument.Key}={argument.Value}").Prepend($"estimator={method}");
        try
        {
            return [Catalog.Interval($"{interval.Name}({string.Join(',', arguments)})")];
        }
        catch (SpecException exception)
        {
            return mustFit ? throw new InputException($"--interval {interval}: {exception.Message}") : [];
        }
    }
}
