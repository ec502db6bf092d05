using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Shortfall.Scripts.Sources;

namespace Shortfall.Scripts.Dependencies;

/// <summary>
/// A Python package is a folder with an <c>__init__</c> module, or a single module. Its name has dots if it lies in a
/// namespace package.
/// </summary>
internal sealed partial class PythonLayout : PackageLayout
{
    private static readonly string[] FilesWithVersion = ["__init__.py", "_version.py", "version.py"];

    private readonly ConcurrentDictionary<(string Path, DateTime Written), PythonLibrary> libraries = [];

    [GeneratedRegex("""^__version__\b[^\n"']*=\s*["'](?<version>[^"'\n]+)["']""", RegexOptions.Multiline)]
    private static partial Regex VersionAssignment { get; }

    public override string? Find(string library, string name)
    {
        if (IsZip(library))
            return ModuleInZip(library, name);
        if (ModuleAt(Path.Join(library, name.Replace('.', Path.DirectorySeparatorChar))) is { } location)
            return location;
        return LibraryAt(library).EditablePathOf(name) is { } editable ? ModuleAt(editable) : null;
    }

    public override IEnumerable<FileState> CodeOf(string location)
    {
        if (!Directory.Exists(location))
            return [FileState.Of(location)];
        return FileState.Under(location, IsCode, entersFolder: path => Path.GetFileName(path) != "__pycache__");
    }

    public override string? VersionOf(string library, string name, string location)
    {
        if (LibraryAt(library).VersionOf(name) is { } installed)
            return installed;
        var files = Directory.Exists(location)
            ? FilesWithVersion.Select(file => Path.Join(location, file))
            : [location];
        return files
            .Where(file => file.EndsWith(".py", StringComparison.Ordinal) && FileState.Of(file).Length > 0)
            .Select(file => VersionAssignment.Match(File.ReadAllText(file)))
            .FirstOrDefault(match => match.Success)
            ?.Groups["version"]
            .Value;
    }

    private static bool IsCode(string path) =>
        Path.GetExtension(path) is ".py" or ".pyc" || CompiledCode.IsLibrary(path);

    private static bool IsZip(string library) => FileState.Of(library).Length > 0;

    /// <summary>A zip file on the search path stands as a whole for each module in it.</summary>
    private static string? ModuleInZip(string library, string name)
    {
        try
        {
            using var zip = System.IO.Compression.ZipFile.OpenRead(library);
            var stem = name.Replace('.', '/');
            return zip.GetEntry($"{stem}.py") is null && zip.GetEntry($"{stem}/__init__.py") is null ? null : library;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Python prefers a package to an extension module, and that to a source file.</summary>
    /// <param name="stem">The module's path without an extension.</param>
    private static string? ModuleAt(string stem)
    {
        var initial = Path.Join(stem, "__init__");
        if (File.Exists($"{initial}.py") || FileAt(initial) is not null)
            return stem;
        return FileAt(stem);
    }

    private static string? FileAt(string stem) =>
        CompiledCode.ExtensionModulesAt(stem).Concat([$"{stem}.py", $"{stem}.pyc"]).FirstOrDefault(File.Exists);

    // Installing or removing a package changes the time of its library's folder.
    private PythonLibrary LibraryAt(string path) =>
        libraries.GetOrAdd((path, Directory.GetLastWriteTimeUtc(path)), key => new PythonLibrary(key.Path));
}
