using Shortfall.Pipeline.Loading;
using Shortfall.Studies;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// The versions of the interpreters that run some studies' scripts, and of the packages that those load.
/// </summary>
internal static class ScriptVersions
{
    /// <summary>Under names such as "Python" and "Python package numpy". Empty without scripts.</summary>
    public static Dictionary<string, string> Of(Workspace workspace)
    {
        Dictionary<string, string> versions = [];
        foreach (var environment in workspace.Studies.SelectMany(ScriptEnvironment.Of))
        {
            versions[environment.Language] = environment.Interpreter;
            foreach (var package in environment.Packages)
                versions[$"{environment.Language} package {package.Name}"] = package.Version;
        }
        return versions;
    }

    /// <summary>A sentence for each interpreter or package that is not here as it was for the archive.</summary>
    public static IEnumerable<string> Changes(
        IReadOnlyDictionary<string, string> archived,
        IReadOnlyDictionary<string, string> here
    )
    {
        foreach (var name in archived.Keys.Union(here.Keys).Order(StringComparer.Ordinal))
        {
            var then = archived.GetValueOrDefault(name, "not recorded");
            var now = here.GetValueOrDefault(name, "not loaded");
            if (then != now)
                yield return $"{name} is {then} in the archive, and {now} here";
        }
    }
}
