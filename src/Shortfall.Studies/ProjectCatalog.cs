using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.FileDistributions;

namespace Shortfall.Studies;

/// <summary>A parameter of a <see cref="CatalogEntry"/>.</summary>
/// <param name="Expects">What its value may be, in words.</param>
public sealed record CatalogParameter(string Name, string Expects, bool IsRequired, string? Default);

/// <summary>Something that a spec can name, in words.</summary>
/// <param name="Noun">Its category, such as "estimator".</param>
public sealed record CatalogEntry(string Noun, string Name, string Summary, IReadOnlyList<CatalogParameter> Parameters);

/// <summary>All that a spec can name in a manifest or on the command line.</summary>
/// <param name="folder">What the paths in specs are relative to.</param>
public sealed class ProjectCatalog(string folder, Action<string>? warn = null)
{
    private readonly Resolver resolver = For(folder, warn);

    public IEnumerable<CatalogEntry> Entries =>
        resolver.Categories.SelectMany(category => category.Definitions, EntryOf);

    public T Create<T>(string spec)
        where T : Component => resolver.Create<T>(spec);

    /// <summary>The library's own components, and those that need a user's files.</summary>
    /// <param name="warn">Told what was inferred about a file, and what is doubtful in it.</param>
    internal static Resolver For(InputFolder folder, Action<string>? warn = null)
    {
        var distributions = new DataDistributions(folder, warn).Definitions();
        return Catalog.Standard.With<Distribution>(distributions).With(new ScriptFolder(folder));
    }

    internal static Resolver For(string folder, Action<string>? warn = null) =>
        For(new InputFolder(Path.GetFullPath(folder)), warn);

    private static CatalogEntry EntryOf(Category category, Definition definition)
    {
        var parameters = definition.Parameters.Select(parameter => new CatalogParameter(
            parameter.Name,
            parameter.Expects,
            parameter.IsRequired,
            parameter.Default?.ToString()
        ));
        return new CatalogEntry(category.Noun, definition.Name, definition.Summary, [.. parameters]);
    }
}
