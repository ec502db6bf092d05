using Shortfall.Scripts.Workers;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Components;

/// <summary>Finds the functions that an estimator's spec names beside its own: its fit and its cdf.</summary>
/// <remarks>
/// A function may also have a parameter of its own that is called <c>fit</c> or <c>cdf</c>. The key is then an ordinary
/// one, and only a worker can tell.
/// </remarks>
internal static class ForecasterFunctions
{
    public const string Fit = "fit";
    public const string Cdf = "cdf";

    /// <summary>Whether the spec has the key, with a text that could name a function.</summary>
    public static bool MayName(FunctionCall call, string key) =>
        call.Settings.Any(setting => setting.Key == key && setting.Value is TextValue);

    /// <summary>The function, with the keys that name functions moved from its settings to its companions.</summary>
    /// <exception cref="InputException">A function is missing, or a key suits none of them.</exception>
    public static ScriptFunction Resolve(ScriptFunction function)
    {
        var (script, call) = function;
        if (!MayName(call, Fit) && !MayName(call, Cdf))
            return function;

        List<string> keys = [.. call.Settings.Select(setting => setting.Key), DeclaredParameters.AnyKey];
        var declared = DeclaredParameters.Among(keys, script, call.Name);
        List<(string Key, string Name)> companions = [];
        foreach (var setting in call.Settings)
        {
            if (setting is { Key: Fit or Cdf, Value: TextValue name } && !IsOrdinary(setting.Key, name.Value))
                companions.Add((setting.Key, name.Value));
        }
        if (companions.Count == 0)
            return function;

        foreach (var (_, name) in companions)
            declared.UnionWith(DeclaredParameters.Among(keys, script, name));
        var settings = call.Settings.ExceptBy(companions.Select(each => each.Key), setting => setting.Key).ToList();
        var resolved = function with { Call = call with { Settings = settings, Companions = companions } };
        CheckKeys(resolved, declared);
        return resolved;

        bool IsOrdinary(string key, string name) =>
            declared.Contains(key) || (declared.Contains(DeclaredParameters.AnyKey) && !script.Source.Defines(name));
    }

    /// <param name="declared">The keys that at least one of the functions declares.</param>
    private static void CheckKeys(ScriptFunction function, HashSet<string> declared)
    {
        var call = function.Call;
        foreach (var key in call.Settings.Select(setting => setting.Key))
        {
            if ((key == "model" && call.Has(Fit)) || (key == "value" && call.Has(Cdf)))
                throw function.Place.Error($"Shortfall passes '{key}' itself; give your parameter another name");
            if (!declared.Contains(key) && !declared.Contains(DeclaredParameters.AnyKey))
            {
                var others = English.List(call.Companions.Select(companion => $"'{companion.Name}'"));
                throw function.Place.Error(
                    $"the spec gives '{key}', which is no parameter of '{call.Name}' or of {others}"
                );
            }
        }
    }
}
