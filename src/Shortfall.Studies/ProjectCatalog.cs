using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.FileDistributions;

namespace Shortfall.Studies;

/// <summary>All that a spec can name in a manifest or on the command line.</summary>
internal static class ProjectCatalog
{
    /// <summary>The library's own components, and those that need a user's files.</summary>
    /// <param name="warn">Told what was inferred about a file, and what is doubtful in it.</param>
    public static Resolver For(InputFolder folder, Action<string>? warn = null)
    {
        var distributions = new DataDistributions(folder, warn).Definitions();
        return Catalog.Standard.With<Distribution>(distributions).With(new ScriptFolder(folder));
    }

    public static Resolver For(string folder, Action<string>? warn = null) =>
        For(new InputFolder(Path.GetFullPath(folder)), warn);
}
