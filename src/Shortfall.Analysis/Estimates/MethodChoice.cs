using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Specs;
using Shortfall.Statistics.Volatility;

namespace Shortfall.Analysis.Estimates;

/// <summary>
/// Which estimators to apply, each with which interval. What the user names is always done; a default must be quick.
/// </summary>
public sealed class MethodChoice
{
    internal const int Resamples = 2000;

    private const string NoInterval = "none";

    // By the methods' own rough costs, not by the clock, so that the choice is the same on every machine.
    private const double MostSeconds = 2;

    private static readonly string[] GeneralPurpose =
    [
        "historical",
        "kernel",
        "evt",
        "adjusted-tail-normal",
        "student-t",
        "modified",
        "normal",
    ];

    // The coverage studies support the first. The second costs little, and comes to agree with it as the tail fills.
    private static readonly string[] DefaultIntervals = ["bca", "delta"];

    private readonly Func<string, Interval> createInterval;
    private readonly List<Candidate> candidates;
    private readonly bool isIntervalNamed;

    /// <param name="interval">Without an estimator of its own, it goes with each method.</param>
    /// <param name="createEstimator">Resolves a spec, as does the next. They may know users' scripts.</param>
    /// <exception cref="InputException">
    /// A spec is not valid, or a named method cannot be used at one of the levels.
    /// </exception>
    public MethodChoice(
        IReadOnlyList<string> methods,
        string? interval,
        IReadOnlyList<Level> levels,
        Func<string, Estimator> createEstimator,
        Func<string, Interval> createInterval
    )
    {
        this.createInterval = createInterval;
        AreNamed = methods.Count > 0;
        isIntervalNamed = interval is not (null or NoInterval);
        var specs = AreNamed ? methods : GeneralPurpose;
        var estimators = specs.Select(spec => CommandText.Parse(spec, createEstimator, "--method"));
        var distinct = estimators.DistinctBy(method => method.ToString());
        candidates = [.. distinct.Select((method, index) => new Candidate(method, IsRequired: AreNamed || index == 0))];
        if (interval is null)
            AddDefaultIntervals();
        else if (interval != NoInterval)
            AddInterval(interval);

        var validationErrors = candidates
            .Where(candidate => candidate.IsRequired)
            .SelectMany(candidate => levels.Select(candidate.Method.ValidationError));
        if (validationErrors.FirstOrDefault(validationError => validationError is not null) is { } first)
            throw new InputException(first);
    }

    /// <summary>Whether the user named the methods.</summary>
    internal bool AreNamed { get; }

    internal bool HasForecast => candidates.Exists(candidate => candidate.IsForecast);

    /// <summary>The full paths of the users' scripts that the methods and intervals run.</summary>
    public IEnumerable<string> ScriptFiles =>
        Components.SelectMany(component => component.Identity.UserCode).SelectMany(code => code.Paths);

    internal IEnumerable<Component> Components =>
        candidates.SelectMany(candidate => candidate.Intervals.Append<Component>(candidate.Method));

    /// <param name="notes">Told of every default that is changed or left out.</param>
    internal IEnumerable<(Estimator Method, Interval? Interval)> For(int n, Level level, List<string> notes)
    {
        if (isIntervalNamed && HasForecast)
            notes.Add("A forecast gets no interval: it depends on the order of the values, which resampling loses.");
        foreach (var candidate in candidates)
        {
            var method = candidate.Method;
            if (method.ValidationError(level) is not null)
                notes.Add($"{method} does not apply at level {level}.");
            else if (candidate.IsRequired || IsQuick(method, n, notes))
                yield return (method, IntervalFor(candidate, n, level, notes));
        }
    }

    /// <summary>Whether a method is quick enough to be a default. If not, the notes are told.</summary>
    private static bool IsQuick(Estimator method, int n, List<string> notes)
    {
        if (method.Seconds(n) <= MostSeconds)
            return true;
        var spec = $"{method}".Contains('(') ? $"\"{method}\"" : $"{method}";
        notes.Add($"{method} is slow on so many values, and was left out. To have it, give --method {spec}.");
        return false;
    }

    private static Interval? IntervalFor(Candidate candidate, int n, Level level, List<string> notes)
    {
        var chosen = candidate.Intervals.FirstOrDefault(each =>
            candidate.IsIntervalRequired || each.Seconds(n, level, Resamples) <= MostSeconds
        );
        if (candidate.Intervals is [var best, ..] && chosen != best)
        {
            var fate = chosen is null ? "left out" : $"replaced by {chosen}";
            notes.Add(
                $"The interval {best} is slow on so many values, and was {fate}. "
                    + $"To have it, give --interval \"{best}\"."
            );
        }

        return chosen;
    }

    private Interval Around(Estimator method, Spec interval)
    {
        var arguments = interval
            .Arguments.Select(argument => $"{argument.Key}={argument.Value}")
            .Prepend($"estimator={method}");
        return CommandText.Parse($"{interval.Name}({string.Join(',', arguments)})", createInterval, "--interval");
    }

    // An interval shows sampling error only. Around a model that nobody chose, it would lend credit to a wrong one.
    private void AddDefaultIntervals()
    {
        foreach (var candidate in candidates.Where(candidate => candidate.IsRequired && !candidate.IsForecast))
            candidate.Intervals = [.. DefaultIntervals.Select(name => Around(candidate.Method, Spec.Parse(name)))];
    }

    private void AddInterval(string text)
    {
        var interval = CommandText.Parse(text, createInterval, "--interval");
        var spec = Spec.Parse(text);

        // A user's own interval cannot be put around an estimator.
        if (interval.UserCode is null && spec.Arguments.All(argument => argument.Key != "estimator"))
        {
            foreach (var candidate in candidates.Where(candidate => !candidate.IsForecast))
            {
                candidate.Intervals = [Around(candidate.Method, spec)];
                candidate.IsIntervalRequired = candidate.IsRequired;
            }
            return;
        }

        var own = new Candidate(interval.Estimator, IsRequired: true)
        {
            Intervals = [interval],
            IsIntervalRequired = true,
        };
        var at = candidates.FindIndex(candidate => candidate.Method.ToString() == own.Method.ToString());
        if (at < 0)
            candidates.Add(own);
        else
            candidates[at] = own;
    }

    private sealed record Candidate(Estimator Method, bool IsRequired)
    {
        /// <summary>The best first.</summary>
        public Interval[] Intervals { get; set; } = [];

        public bool IsIntervalRequired { get; set; }

        public bool IsForecast => Method is NextDayEstimator;
    }
}
