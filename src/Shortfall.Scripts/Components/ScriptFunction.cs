using Shortfall.Scripts.Sources;
using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Components;

/// <summary>The function that a <c>script(...)</c> spec names, in any of its roles.</summary>
internal sealed record ScriptFunction(Script Script, FunctionCall Call)
{
    public const string SpecName = "script";
    public const string FileKey = "file";

    private const string FunctionKey = "function";

    public static IReadOnlyList<Parameter> Parameters =>
        [Parameter.Text(FileKey) with { Role = ParameterRole.LocatesCode }, Parameter.Text(FunctionKey)];

    public Place Place => Script.Source.PlaceOfFunction(Call.Name);

    /// <summary>The error of a function that gives no VaR where one is needed.</summary>
    public string LacksValueAtRisk =>
        $"{Place}: '{Call.Name}' returned only the ES, but the VaR is needed; return both by name, as var and es";

    /// <summary>
    /// A guess at the cost of one call. It is high, so that a study of few replications is still shared among the
    /// cores.
    /// </summary>
    public static double Seconds(int n) => 8e-4 + 2e-7 * n;

    public static ScriptFunction Read(Arguments given, FunctionRole role, ScriptFolder scripts)
    {
        string[] supplied = [.. role.Parameters, "tail", "rng"];
        // A generator's further keys also go to the function for its truth.
        if (role == FunctionRole.Generator)
            supplied = [.. supplied, .. FunctionRole.Truth.Parameters];
        if (given.Further.FirstOrDefault(setting => supplied.Contains(setting.Key)) is { } taken)
            throw given.Error(taken.Key, $"Shortfall passes '{taken.Key}' itself; give your parameter another name");

        try
        {
            var script = scripts.Open(given.Text(FileKey));
            return new ScriptFunction(script, new FunctionCall(role, given.Text(FunctionKey), given.Further));
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            throw given.Error(FileKey, exception.Message);
        }
    }

    /// <summary>
    /// Whether a key under which Shortfall expects a spec is meant for the function instead. It is so if its value is
    /// no spec, or if the function has a parameter for it.
    /// </summary>
    /// <exception cref="SpecException">The function has such a parameter, and cannot be given this value.</exception>
    public static bool GetsItself(Spec spec, SpecArgument argument, ScriptFolder scripts)
    {
        if (argument.Value is not Spec value)
            return true;
        if (TextOf(FileKey) is not { } file || TextOf(FunctionKey) is not { } function)
            return false;

        IReadOnlyList<string> parameters;
        try
        {
            parameters = scripts.Open(file).Source.ParametersOf(function);
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            // Read reports this, with its place.
            return value.Arguments.Count == 0;
        }

        var isDeclared = parameters.Contains(argument.Key);
        if (value.Arguments.Count == 0)
            return isDeclared || parameters.Contains(SourceScanner.AnyKeys);
        if (!isDeclared)
            return false;
        throw new SpecException(
            $"'{function}' has a parameter '{argument.Key}', so it gets this key itself, which must then be a number "
                + "or text; rename the parameter if the key is meant for Shortfall",
            argument.Offset
        );

        string? TextOf(string key) =>
            spec.Arguments.FirstOrDefault(given => given.Key == key) is { } found
                ? Parameter.TextOf(found.Value)
                : null;
    }

    /// <summary>The level as a script gets it: the double that is nearest to what the user wrote.</summary>
    public static double NumberOf(Level level) =>
        double.Parse(level.ToString(), System.Globalization.CultureInfo.InvariantCulture);
}
