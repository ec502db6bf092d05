using System.Reflection;
using System.Text.Json;
using Shortfall.Pipeline.Reports;

namespace Shortfall.Pipeline.Archives;

/// <summary>The versions that an archive records.</summary>
internal static class ThisBuild
{
    private static readonly Assembly Assembly = typeof(ThisBuild).Assembly;

    public static string Version =>
        Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The version of the C# compiler, on which the code fingerprints depend.</summary>
    public static string Compiler =>
        Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "CompilerVersion").Value!;

    /// <summary>Whether an archive says that it comes from this build.</summary>
    public static bool Wrote(ArchiveIndex index) => index.Studies.All(study => study.Renderer == ReportCode.Build);

    /// <summary>
    /// The version of each package. Of .NET it gives only the major version: a security patch should not change an
    /// archive's bytes.
    /// </summary>
    public static Dictionary<string, string> Packages()
    {
        using var dependencies = JsonDocument.Parse(
            File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "shortfall.deps.json"))
        );
        var versions = new Dictionary<string, string> { [".NET"] = $"{Environment.Version.Major}" };
        foreach (var library in dependencies.RootElement.GetProperty("libraries").EnumerateObject())
        {
            if (library.Value.GetProperty("type").ValueEquals("package"))
            {
                var nameAndVersion = library.Name.Split('/');
                versions.Add(nameAndVersion[0], nameAndVersion[1]);
            }
        }
        return versions;
    }
}
