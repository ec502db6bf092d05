using System.Text.RegularExpressions;

namespace Shortfall.Scripts.Sources;

/// <summary>
/// Tells the files of compiled code by their names: libraries, and their sources in C, C++ or Fortran.
/// </summary>
internal static partial class CompiledCode
{
    [GeneratedRegex(@"\.(so(\.\d+)*|dll|dylib|pyd)$", RegexOptions.IgnoreCase)]
    private static partial Regex LibraryName { get; }

    [GeneratedRegex(@"\.(c|cc|cpp|cxx|h|hpp|f|f90|f95|pyx|pxd|stan)$", RegexOptions.IgnoreCase)]
    private static partial Regex SourceName { get; }

    [GeneratedRegex("""^[ \t]*#[ \t]*include[ \t]*"(?<path>[^"\n\0]+)["]""", RegexOptions.Multiline)]
    private static partial Regex Include { get; }

    public static bool IsLibrary(string path) => LibraryName.IsMatch(path);

    public static bool IsSource(string path) => SourceName.IsMatch(path);

    /// <summary>The full paths of the local headers that a source file names. They need not exist.</summary>
    public static IEnumerable<string> HeadersOf(string path)
    {
        if (!IsSource(path) || FileState.Of(path).Length <= 0)
            return [];
        var folder = Path.GetDirectoryName(path)!;
        return Include
            .Matches(File.ReadAllText(path))
            .Select(line => Path.GetFullPath(line.Groups["path"].Value, folder));
    }

    /// <summary>The files of a compiled Python module, such as <c>fast.cpython-311-x86_64-linux-gnu.so</c>.</summary>
    /// <param name="stem">The module's full path without an extension.</param>
    public static IEnumerable<string> ExtensionModulesAt(string stem)
    {
        var folder = Path.GetDirectoryName(stem);
        if (!Directory.Exists(folder))
            return [];
        var namesakes = Directory.GetFiles(folder, $"{Path.GetFileName(stem)}.*", new EnumerationOptions());
        return namesakes.Where(path => Path.GetExtension(path) is ".so" or ".pyd").Order(StringComparer.Ordinal);
    }

    /// <summary>Whether one of these files is the source of a library, as <c>k.c</c> is of <c>libk.so</c>.</summary>
    public static bool HasSourceAmong(string library, IEnumerable<string> files)
    {
        var stem = StemOf(library);
        return files.Any(file => IsSource(file) && (stem == StemOf(file) || stem == $"lib{StemOf(file)}"));
    }

    private static string StemOf(string path) => Path.GetFileName(path).Split('.')[0];
}
