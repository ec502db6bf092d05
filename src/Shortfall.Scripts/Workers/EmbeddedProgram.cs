using System.Reflection;
using Shortfall.Scripts.Interpreters;

namespace Shortfall.Scripts.Workers;

/// <summary>The files of the folder Programs, which are embedded in the assembly.</summary>
internal static class EmbeddedProgram
{
    private static Assembly Assembly => typeof(EmbeddedProgram).Assembly;

    /// <summary>With Unix line ends, however the source was checked out.</summary>
    public static string Read(string name)
    {
        using var reader = new StreamReader(Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }

    /// <summary>The files of a language's worker, with their paths from its folder, in the order of those.</summary>
    public static IEnumerable<(string Path, string Text)> FilesOf(Language language) =>
        Assembly
            .GetManifestResourceNames()
            .Where(language.Owns)
            .Select(name => (Path: string.Join('/', name.Split('/', '\\').Skip(1)), Text: Read(name)))
            .OrderBy(file => file.Path, StringComparer.Ordinal);
}
