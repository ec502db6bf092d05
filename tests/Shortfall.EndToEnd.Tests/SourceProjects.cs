using System.Reflection;

namespace Shortfall.EndToEnd.Tests;

/// <summary>The projects in src/. Each is named without its prefix, such as <c>Graph</c>.</summary>
internal static class SourceProjects
{
    public static IReadOnlyList<string> Names { get; } =
    [.. Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories).Select(NameOfFile)];

    public static IEnumerable<Assembly> Assemblies => Names.Select(AssemblyOf);

    public static Assembly AssemblyOf(string name) => Assembly.Load(AssemblyNameOf(name));

    public static string AssemblyNameOf(string name) => name == "Cli" ? "shortfall" : $"Shortfall.{name}";

    public static string FileOf(string name) => Repository.PathOf($"src/Shortfall.{name}/Shortfall.{name}.csproj");

    public static string NameOfFile(string path) => Path.GetFileNameWithoutExtension(path)["Shortfall.".Length..];
}
