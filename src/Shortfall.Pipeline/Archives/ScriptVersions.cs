using Shortfall.Graph.Scanning;
using Shortfall.Pipeline.Loading;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// The versions of the interpreters that ran some studies' scripts, and of all that those scripts used.
/// </summary>
internal static class ScriptVersions
{
    /// <summary>Under names such as "Python" and "Python package numpy". Empty without scripts.</summary>
    /// <param name="scan">Its stored artifacts say what computed them.</param>
    public static Dictionary<string, string> Of(Workspace workspace, Scan scan)
    {
        var scripts = workspace
            .Studies.SelectMany(study => study.AllScripts())
            .Where(script => script.InterpreterVersion != "");
        var interpreters = scripts.Select(script => (Name: script.LanguageName, Version: script.InterpreterVersion));
        var used = scan.Dependencies().Select(each => (each.Dependency.Name, each.Dependency.Version));

        // Two scripts can have libraries of their own.
        return interpreters
            .Union(used)
            .GroupBy(each => each.Name, each => each.Version)
            .ToDictionary(same => same.Key, same => string.Join(" and ", same.Order(StringComparer.Ordinal)));
    }

    /// <summary>A sentence for each interpreter or package that is not here as it was for the archive.</summary>
    /// <param name="hasRun">
    /// Whether the scripts ran here. If so, they had no need of what only the archive names: earlier releases also
    /// listed the packages that come with an interpreter.
    /// </param>
    public static IEnumerable<string> Changes(
        IReadOnlyDictionary<string, string> archived,
        IReadOnlyDictionary<string, string> here,
        bool hasRun
    )
    {
        var names = hasRun ? here.Keys : archived.Keys.Union(here.Keys);
        foreach (var name in names.Order(StringComparer.Ordinal))
        {
            var then = archived.GetValueOrDefault(name, "not recorded");
            var now = here.GetValueOrDefault(name, "not loaded");
            if (then != now)
                yield return $"{name} is {then} in the archive, and {now} here";
        }
    }

    /// <summary>By study, the full paths of the users' compiled code that only running the scripts has shown.</summary>
    public static ILookup<string, string> LocalFilesIn(Scan scan) =>
        scan.Dependencies()
            .Select(each =>
                (each.State.Study.Name, File: each.State.Node.OwnerOf(each.Dependency)?.LocalFileOf(each.Dependency))
            )
            .Where(each => each.File is not null)
            .Distinct()
            .ToLookup(each => each.Name, each => each.File!);
}
