using System.Text.RegularExpressions;

namespace Shortfall.Scripts.Dependencies;

/// <summary>What pip and its like have noted in one folder of Python's search path. Thread-safe.</summary>
internal sealed class PythonLibrary
{
    private const string VersionField = "Version:";

    private static readonly string[] MetadataFiles = ["METADATA", "PKG-INFO"];

    /// <summary>One for each installed distribution, such as <c>scikit_learn-1.2.1.dist-info</c>.</summary>
    private readonly string[] records;

    private readonly string[] editableFinders;
    private readonly Lazy<ILookup<string, string>> recordsByModule;

    public PythonLibrary(string folder)
    {
        var entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        Array.Sort(entries, StringComparer.Ordinal);
        records = Array.FindAll(entries, path => Path.GetExtension(path) is ".dist-info" or ".egg-info");
        editableFinders = Array.FindAll(entries, IsEditableFinder);
        recordsByModule = new(() =>
            records
                .SelectMany(ModulesOf, (record, module) => (Record: record, Module: module))
                .ToLookup(pair => pair.Module, pair => pair.Record)
        );
    }

    /// <summary>That of the distribution which installed this module, or null.</summary>
    public string? VersionOf(string module)
    {
        var record = Array.Find(records, path => IsNamedAfter(path, module))
            ?? recordsByModule.Value[module].FirstOrDefault();
        if (record is null)
            return null;
        var lines = MetadataFiles.Select(name => Path.Join(record, name)).Append(record).SelectMany(LinesOf);
        return lines
            .FirstOrDefault(line => line.StartsWith(VersionField, StringComparison.Ordinal))
            ?[VersionField.Length..].Trim();
    }

    /// <summary>Where <c>pip install -e</c> has said that a module is, or null.</summary>
    public string? EditablePathOf(string module)
    {
        var mapping = $"'{Regex.Escape(module)}': '(?<path>[^']+)'";
        return editableFinders
            .Select(finder => Regex.Match(File.ReadAllText(finder), mapping))
            .FirstOrDefault(match => match.Success)
            ?.Groups["path"]
            .Value.Replace(@"\\", @"\");
    }

    private static bool IsEditableFinder(string path) =>
        Path.GetFileName(path).StartsWith("__editable__", StringComparison.Ordinal) && Path.GetExtension(path) == ".py";

    private static bool IsNamedAfter(string record, string module)
    {
        var distribution = Path.GetFileNameWithoutExtension(record).Split('-')[0];
        return distribution.Replace('.', '_').Equals(module.Replace('.', '_'), StringComparison.OrdinalIgnoreCase);
    }

    // The list of top-level modules is short, but not every installer writes it. RECORD lists every file.
    private static IEnumerable<string> ModulesOf(string record)
    {
        var topLevel = Path.Join(record, "top_level.txt");
        var lines = LinesOf(File.Exists(topLevel) ? topLevel : Path.Join(record, "RECORD"));
        return lines.Select(line => line.Split(['/', '.', ','], count: 2)[0]).Distinct();
    }

    private static IEnumerable<string> LinesOf(string path) => File.Exists(path) ? File.ReadLines(path) : [];
}
