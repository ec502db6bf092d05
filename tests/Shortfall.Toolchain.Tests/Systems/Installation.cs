using System.Text.Json.Nodes;
using Shortfall.Toolchain.Tests.Building;

namespace Shortfall.Toolchain.Tests.Systems;

/// <summary>One way to start Shortfall: a command line, and the variables that it needs.</summary>
internal sealed class Installation(string[] command, params (string Name, string Value)[] variables)
{
    /// <summary>What <c>./build.sh Compile</c> makes. The downloads are compared with it.</summary>
    public static Installation Ordinary { get; } = new([Repository.PathOf("artifacts/cli/shortfall")]);

    /// <summary>Runs a command that must succeed, and returns its output.</summary>
    public string Run(string folder, params string[] arguments) =>
        Finished.Run(folder, [.. command, .. arguments], variables).Succeeded().Out;

    /// <summary>Runs <c>report</c>, and returns how many artifacts each stage had to compute.</summary>
    public (int Simulated, int Summarized, int Rendered) Report(string folder)
    {
        var stages = JsonNode.Parse(Run(folder, "report", "--json"))!["stages"]!;
        return (Ran("simulate"), Ran("summarize"), Ran("render"));

        int Ran(string stage) => (int)stages[stage]!["ran"]!;
    }
}
