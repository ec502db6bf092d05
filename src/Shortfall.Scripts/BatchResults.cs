using Shortfall.Scripts.Components;
using Shortfall.Scripts.Sources;
using Shortfall.Scripts.Workers;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Intervals;

namespace Shortfall.Scripts;

/// <summary>What the calls of one batch gave, by their index: a result, or a failure with its message.</summary>
/// <param name="width">How many numbers each call has.</param>
internal sealed class BatchResults(Reply reply, int width, ScriptSource source)
{
    private const int LongestMessage = 200;

    private readonly Dictionary<int, string> errors = reply.Errors.ToDictionary(
        error => error.Call,
        error => MessageOf(error, source)
    );

    private readonly ILookup<int, string> warnings = reply.Warnings.ToLookup(
        warning => warning.Call,
        warning => MessageOf(warning, source)
    );

    private readonly ILookup<int, (string Name, double Value)> extras = reply.Extras.ToLookup(
        extra => extra.Call,
        extra => (extra.Name, extra.Value)
    );

    public bool HasWarnings => warnings.Count > 0;

    public static string OneLine(string text, int mostCharacters)
    {
        var printable = string.Concat(text.Select(symbol => char.IsControl(symbol) ? ' ' : symbol));
        var line = string.Join(' ', printable.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        if (line.Length <= mostCharacters)
            return line;
        var end = mostCharacters - 3;
        return $"{line[..(char.IsLowSurrogate(line[end]) ? end - 1 : end)]}...";
    }

    public ReadOnlySpan<double> Numbers(int call) => reply.Results.AsSpan(call * width, width);

    public bool HasError(int call) => errors.ContainsKey(call);

    public string? ErrorOf(int call) => errors.GetValueOrDefault(call);

    public IEnumerable<string> WarningsOf(int call) => warnings[call].Distinct();

    public Estimate EstimateOf(int call)
    {
        if (errors.TryGetValue(call, out var message))
            return Estimate.Failed(Failure.ScriptError, message);
        var numbers = Numbers(call);
        var valueAtRisk = numbers[0];
        var shortfall = numbers[1];
        var hasValueAtRisk = numbers[2] != 0;
        if (!double.IsFinite(shortfall))
            return Estimate.Failed(Failure.NotFinite, NotFinite("an ES", shortfall));
        if (hasValueAtRisk && !double.IsFinite(valueAtRisk))
            return Estimate.Failed(Failure.NotFinite, NotFinite("a VaR", valueAtRisk));
        var estimate = hasValueAtRisk ? new Estimate(valueAtRisk, shortfall) : Estimate.OfShortfall(shortfall);
        return extras.Contains(call) ? estimate with { Extras = [.. extras[call]] } : estimate;
    }

    public MetricValue MetricOf(int call)
    {
        var value = Numbers(call)[0];
        var failure = errors.GetValueOrDefault(call) ?? (double.IsFinite(value) ? null : NotFinite("a value", value));
        return new MetricValue(failure is null ? value : double.NaN, failure, [.. WarningsOf(call)]);
    }

    public IntervalEstimate IntervalOf(int call)
    {
        if (errors.TryGetValue(call, out var message))
            return IntervalEstimate.Failed(Failure.ScriptError, message);
        var ends = Numbers(call);
        if (FirstNotFinite(ends) is { } end)
            return IntervalEstimate.Failed(Failure.NotFinite, NotFinite("an end", end));
        return IntervalEstimate.Between(Math.Min(ends[0], ends[1]), Math.Max(ends[0], ends[1]));
    }

    /// <summary>Why a generator's call gave no sample, or null.</summary>
    public FailedDraw? FailureOfDraw(int call, bool hasState)
    {
        if (errors.TryGetValue(call, out var message))
            return new FailedDraw(Failure.ScriptError, OneLine($"the generator failed: {message}", LongestMessage));
        if (FirstNotFinite(Numbers(call)) is { } value)
            return new FailedDraw(Failure.NotFinite, $"the generator failed: {NotFinite("a value", value)}");
        if (hasState && !AreAllPositive(new StatePath(Numbers(call)).Scales))
            return new FailedDraw(Failure.ScriptError, "the generator failed: it returned a scale of 0 or less");
        return null;
    }

    private static bool AreAllPositive(ReadOnlySpan<double> numbers)
    {
        foreach (var number in numbers)
        {
            if (number <= 0)
                return false;
        }

        return true;
    }

    private static double? FirstNotFinite(ReadOnlySpan<double> numbers)
    {
        foreach (var number in numbers)
        {
            if (!double.IsFinite(number))
                return number;
        }

        return null;
    }

    private static string NotFinite(string what, double value) =>
        $"the function returned {what} that is {(double.IsNaN(value) ? "NaN or NA" : "infinite")}";

    // A message is stored with the results, which outlive a renaming of the script. So it never names the script
    // itself.
    private static string MessageOf(CallMessage error, ScriptSource source)
    {
        var file = error.File.Length == 0 ? null : source.Identify(error.File);
        if (file is null)
            return OneLine(error.Cause, LongestMessage);
        var place = file == source.FullPath ? $"line {error.Line}" : $"{source.NameOf(file)}:{error.Line}";
        return OneLine($"{place}: {error.Cause}", LongestMessage);
    }
}
