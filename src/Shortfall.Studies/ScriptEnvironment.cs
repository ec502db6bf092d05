using Shortfall.Scripts;

namespace Shortfall.Studies;

/// <summary>What runs a study's scripts of one language on this machine. Archives record it.</summary>
/// <param name="Language">"Python" or "R".</param>
/// <param name="Interpreter">Such as "R 4.2.2".</param>
/// <param name="Packages">Those that loading and calling the scripts has loaded, in the order of their names.</param>
public sealed record ScriptEnvironment(string Language, string Interpreter, IReadOnlyList<Dependency> Packages)
{
    /// <summary>
    /// One for each language that the study uses; none without scripts. Workers note their packages as they run, so
    /// this starts nothing, unless a script has never run on this machine. Such a script is loaded, but not called.
    /// </summary>
    /// <exception cref="InputException">A script had to be loaded, and could not be.</exception>
    public static IReadOnlyList<ScriptEnvironment> Of(Study study)
    {
        var byInterpreter = ScriptsOf(study).GroupBy(script => (script.LanguageName, script.InterpreterVersion));
        return [.. byInterpreter.Select(Describe).OrderBy(environment => environment.Language, StringComparer.Ordinal)];
    }

    /// <summary>Without its interpreter's version, the keys of a script's stored results cannot be known.</summary>
    /// <exception cref="InputException">The interpreter of one of the study's scripts cannot be used.</exception>
    public static void Require(Study study)
    {
        foreach (var script in ScriptsOf(study))
            script.RequireInterpreter();
    }

    private static IEnumerable<Script> ScriptsOf(Study study)
    {
        var folder = new ScriptFolder(new InputFolder(study.Folder));
        var specs = study
            .Outline.Methods.Select(method => method.Spec)
            .Concat(study.Outline.Axes.SelectMany(axis => axis.Values))
            .Concat(study.Steps.Select(step => step.Function.ToString()));
        return folder.NamedIn(specs);
    }

    private static ScriptEnvironment Describe(IGrouping<(string Language, string Version), Script> scripts) =>
        new(scripts.Key.Language, scripts.Key.Version, Packages: []);
}
