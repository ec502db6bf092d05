using Shortfall.Data;
using Shortfall.Statistics.Specs;

namespace Shortfall.Documents.Templates;

/// <summary>The text of one template.</summary>
/// <param name="Path">What an error calls it.</param>
internal sealed record TemplateSource(string Path, string Text, bool IsBuiltIn = false);

/// <summary>
/// The built-in templates, and those of the user's folder that replace them. It does not touch Scriban, so a no-op
/// never loads that.
/// </summary>
public sealed class TemplateSet
{
    private const string Extension = ".sbn";

    private readonly SortedDictionary<string, TemplateSource> overrides = new(StringComparer.Ordinal);

    /// <param name="folder">Need not exist.</param>
    public TemplateSet(string? folder)
    {
        // Names that start with a dot are editors' and file managers' by-products.
        var found = Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Extension) : [];
        Files = [.. found.Where(file => !Path.GetFileName(file).StartsWith('.')).Order(StringComparer.Ordinal)];
        foreach (var file in Files)
        {
            var name = Path.GetFileName(file);
            var shown = Path.GetRelativePath(".", file);
            if (!BuiltInFiles.Contains(name))
                throw new Place(shown).Error(Suggestion.Unknown("template", name, BuiltInFiles));
            overrides[name] = new TemplateSource(shown, TextFile.Read(file, shown).ReplaceLineEndings("\n"));
        }
    }

    public static IReadOnlyList<string> BuiltInFiles { get; } =
    [.. typeof(TemplateSet).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    public static string BuiltInDigest =>
        Digests.Of(string.Concat(BuiltInFiles.Select(file => $"{file} {Digests.Of(BuiltIn(file).Text)}\n")));

    /// <summary>The paths of the user's templates.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Covers the user's templates.</summary>
    public string Digest =>
        Digests.Of(string.Concat(overrides.Select(pair => $"{pair.Key} {Digests.Of(pair.Value.Text)}\n")));

    /// <param name="name">Such as <c>table.tex</c>.</param>
    internal TemplateSource this[string name] =>
        overrides.GetValueOrDefault(name + Extension) ?? BuiltIn(name + Extension);

    private static TemplateSource BuiltIn(string file)
    {
        using var reader = new StreamReader(typeof(TemplateSet).Assembly.GetManifestResourceStream(file)!);
        return new TemplateSource(file, reader.ReadToEnd().ReplaceLineEndings("\n"), IsBuiltIn: true);
    }
}
