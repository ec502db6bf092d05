using Shortfall.Pipeline.Printing;
using Shortfall.Studies.Steps;

namespace Shortfall.Pipeline.Loading;

/// <summary>Finds the manifests that a command line means.</summary>
public static class ManifestPaths
{
    public const string DefaultFolder = "experiments";

    /// <summary>
    /// Full paths, ordered by name. Each argument is a file, a folder, a pattern, or a name in the default folder.
    /// </summary>
    public static IReadOnlyList<string> Find(Terminal terminal, IReadOnlyList<string> arguments)
    {
        var found =
            arguments.Count == 0 ? Default(terminal) : arguments.SelectMany(argument => Expand(terminal, argument));
        var paths = found.Distinct().OrderBy(Path.GetFileNameWithoutExtension, StringComparer.Ordinal).ToList();
        if (paths.Count == 0)
        {
            throw new InputException(
                $"no manifests in {terminal.FullPath(DefaultFolder)}: name one, or start with 'shortfall init'"
            );
        }

        CheckNames(terminal, paths);
        return paths;
    }

    /// <summary>The manifest of the study that a step needs. It lies beside the step's own.</summary>
    /// <returns>More than one if they differ only in their extensions.</returns>
    internal static List<string> Beside(string manifest, Need need)
    {
        var siblings = ManifestsIn(Path.GetDirectoryName(manifest), "*")
            .ToLookup(path => Path.GetFileNameWithoutExtension(path));
        if (siblings.Contains(need.Study))
            return [.. siblings[need.Study]];
        var names = siblings.Select(sibling => sibling.Key).Order(StringComparer.Ordinal);
        throw need.Place.Error(
            $"there is no manifest '{need.Study}' beside this one; that folder has {string.Join(", ", names)}"
        );
    }

    /// <summary>Refuses manifests that cannot each have a report's folder.</summary>
    internal static void CheckNames(Terminal terminal, IEnumerable<string> paths)
    {
        // Case is ignored, as some file systems do.
        foreach (var sameName in paths.GroupBy(Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase))
        {
            var shown = string.Join(" and ", sameName.Select(terminal.Shorten));
            if (sameName.Key is "" or "." or "..")
            {
                throw new InputException(
                    $"{shown}: a manifest's file name names its report, so it needs more than an extension"
                );
            }
            if (sameName.Count() > 1)
                throw new InputException($"{shown} would share the report folder '{sameName.Key}': rename one");
        }
    }

    public static IEnumerable<string> Default(Terminal terminal) => ManifestsIn(terminal.FullPath(DefaultFolder), "*");

    /// <summary>The manifests of this name in the current folder, and up to two folders below it.</summary>
    public static List<string> Nearby(Terminal terminal, string name)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 2,
            AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
        };
        var found = Directory.EnumerateFiles(terminal.Folder, $"{name}.*", options).Union(Default(terminal));
        return
        [
            .. found
                .Where(path => IsManifest(path) && Path.GetFileNameWithoutExtension(path) == name)
                .Order(StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<string> Expand(Terminal terminal, string argument)
    {
        var path = terminal.FullPath(argument);
        if (File.Exists(path))
            return [path];

        // Windows shells leave patterns to the program.
        var known = Default(terminal).ToList();
        var found = ManifestsIn(path, "*");
        if (found.Count == 0)
            found = known.FindAll(manifest => Path.GetFileNameWithoutExtension(manifest) == argument);
        if (found.Count == 0 && argument.AsSpan().ContainsAny('*', '?'))
            found = ManifestsIn(Path.GetDirectoryName(path), Path.GetFileName(path));
        if (found.Count > 0)
            return found;

        // The parser takes an unknown option for a manifest.
        if (argument.StartsWith('-'))
            throw new InputException($"unknown option '{argument}'. See 'shortfall --help'.");
        if (Directory.Exists(path))
            throw new InputException($"{argument}: this folder has no .yaml files");
        throw new InputException($"{argument}: no such manifest");
    }

    private static List<string> ManifestsIn(string? folder, string pattern) =>
        Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder, pattern).Where(IsManifest)] : [];

    private static bool IsManifest(string path)
    {
        // Names that start with a dot are editors' and file managers' by-products.
        var isHidden = Path.GetFileName(path).StartsWith('.');
        var isYaml = Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";
        return isYaml && !isHidden;
    }
}
