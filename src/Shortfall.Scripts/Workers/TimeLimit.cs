using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Workers;

/// <summary>How long one call of a function, or loading a script, may take before the worker counts as hung.</summary>
internal static class TimeLimit
{
    public const string Variable = "SHORTFALL_SCRIPT_TIMEOUT";

    private const double DefaultSeconds = 60;

    /// <summary>Infinity if the user has switched the limit off.</summary>
    public static double Seconds()
    {
        var text = Environment.GetEnvironmentVariable(Variable);
        if (string.IsNullOrEmpty(text))
            return DefaultSeconds;
        if (!NumberText.TryParse(text, out double seconds) || seconds < 0)
            throw new InputException($"{Variable} must be a number of seconds, or 0 for no limit, not '{text}'");
        return seconds == 0 ? double.PositiveInfinity : seconds;
    }
}
