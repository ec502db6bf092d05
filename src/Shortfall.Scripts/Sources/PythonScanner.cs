using System.Text.RegularExpressions;

namespace Shortfall.Scripts.Sources;

/// <summary>Finds the local modules that a Python script may import, inside functions too.</summary>
internal sealed partial class PythonScanner : SourceScanner
{
    [GeneratedRegex(
        @"(?:\bfrom[ \t]*(?<dots>\.*)(?<package>[\w.]*)[ \t]+)?\bimport\b[ \t]*(?:\((?<names>[^)]*)|(?<names>[^\n;]*))"
    )]
    private static partial Regex ImportStatement { get; }

    [GeneratedRegex("""(?:import_module|__import__)\(\s*["'](?<name>\w[\w.]*)["']""")]
    private static partial Regex ImportCall { get; }

    public override IEnumerable<string> Candidates(string text, string folder, List<string> roots)
    {
        if (text.Contains("sys.path", StringComparison.Ordinal))
            AddSearchFolders(text, folder, roots);

        List<string> files = [.. FilesInStrings(text, ".py", [roots[0], folder])];
        files.AddRange(CompiledCodeInStrings(text, [roots[0], folder]));
        foreach (Match call in ImportCall.Matches(text))
            files.AddRange(roots.SelectMany(root => FilesOfModule(root, call.Groups["name"].Value)));

        var code = WithoutCommentsAndStrings(text).Replace("\\\n", " ");
        foreach (Match statement in ImportStatement.Matches(code))
        {
            var dots = statement.Groups["dots"].Length;
            var starts = dots == 0 ? roots : [Ancestor(folder, generations: dots - 1)];
            foreach (var item in statement.Groups["names"].Value.Split(','))
            {
                // In "from a import b as c", b may be a module of the package a.
                var name = item.Trim().Split(' ', '\t', '\n')[0];
                var module = $"{statement.Groups["package"].Value}.{name}";
                files.AddRange(starts.SelectMany(start => FilesOfModule(start, module)));
            }
        }

        return files;
    }

    protected override string DefinitionPattern(string escapedName) =>
        $@"^(def[ \t]+{escapedName}\b|{escapedName}[ \t]*=)";

    /// <summary>Adds the folders that a script which changes <c>sys.path</c> is likely to put there.</summary>
    private static void AddSearchFolders(string text, string folder, List<string> roots)
    {
        string[] starts = [roots[0], folder, Ancestor(folder, generations: 1)];
        var named = PathsInStrings(text).SelectMany(path => starts.Select(start => Path.GetFullPath(path, start)));
        var existing = starts.Concat(named).Select(Path.TrimEndingDirectorySeparator).Where(Directory.Exists);
        roots.AddRange([.. existing.Except(roots)]);
    }

    private static string Ancestor(string folder, int generations) =>
        Path.GetFullPath(string.Concat(Enumerable.Repeat("../", generations)) + ".", folder);

    /// <summary>Importing a.b loads a as well, and each may be a file or a package.</summary>
    private static IEnumerable<string> FilesOfModule(string root, string module)
    {
        var path = root;
        foreach (var part in module.Split('.', StringSplitOptions.RemoveEmptyEntries))
        {
            if (part == "*" && Directory.Exists(path))
            {
                foreach (var file in Directory.GetFiles(path, "*.py"))
                    yield return file;
            }

            path = Path.Join(path, part);
            foreach (var file in File.Exists($"{path}.py") ? [] : CompiledCode.ExtensionModulesAt(path))
                yield return file;
            yield return $"{path}.py";
            yield return $"{path}.pyx";
            yield return Path.Join(path, "__init__.py");
        }
    }
}
