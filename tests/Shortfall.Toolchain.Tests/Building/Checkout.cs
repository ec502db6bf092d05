using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using Shortfall.Toolchain.Tests.Scripts;

namespace Shortfall.Toolchain.Tests.Building;

/// <summary>
/// A folder that the compiled targets take for a checkout. It has the studies <c>one</c> and <c>two</c>, each with one
/// series, one summary and the preset <c>quick</c>.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal sealed partial class Checkout : IDisposable
{
    public Checkout()
    {
        Folder.Write(".nuke/parameters.json", "{}");
        WriteManifest("one", seed: 1);
        WriteManifest("two", seed: 2);
        Variables["SHORTFALL_PYTHON"] = ScriptProject.Python;
        Variables["XDG_CACHE_HOME"] = PathOf("cache");
    }

    public static string CompiledTargets => Repository.PathOf("artifacts/build/Shortfall.Build");

    public ScratchFolder Folder { get; } = new();

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>A target's row of the table that ends the build, without its name, its duration and padding.</summary>
    public static string Row(Finished build, string target)
    {
        var lines = build.Error.Split('\n');
        var row = Assert.Single(lines, line => line.StartsWith($"{target} ", StringComparison.Ordinal));
        var withoutDuration = Duration().Replace(row[target.Length..], "");
        return string.Join(' ', withoutDuration.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    public string PathOf(string relative) => Folder.PathOf(relative);

    public bool Has(string relative) => Path.Exists(PathOf(relative));

    public void WriteManifest(string name, int seed, int replications = 100, string method = "historical") =>
        Folder.Write(
            $"experiments/{name}.yaml",
            $$"""
            kind: accuracy
            seed: {{seed}}
            replications: {{replications}}
            grid: { distribution: normal, n: 100, level: 0.95 }
            methods:
              mine: {{method}}
            presets: { quick: { replications: 50 } }
            """
        );

    /// <summary>Makes the study <c>one</c> use the function <c>f</c> of this script.</summary>
    public void UsePython(string script)
    {
        Folder.Write("experiments/mine.py", script);
        WriteManifest("one", seed: 1, method: ScriptProject.Spec("mine.py", "f"));
    }

    /// <summary>Writes a shell script that can be started.</summary>
    public void Script(string path, string body) =>
        File.SetUnixFileMode(
            Folder.Write(path, $"#!/bin/sh\n{body}\n"),
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
        );

    /// <summary>Puts a script in place of a program. From then on, the PATH has only such stand-ins.</summary>
    public void StandIn(string program, string body)
    {
        Script($"bin/{program}", body);
        Variables["PATH"] = PathOf("bin");
    }

    /// <summary>Runs the compiled targets.</summary>
    /// <param name="arguments">With spaces between them.</param>
    public Finished Build(string arguments) =>
        Run([CompiledTargets, .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    public Finished Run(params string[] command) =>
        Finished.Run(Folder.Root, command, [.. Variables.Select(variable => (variable.Key, variable.Value))]);

    public void Dispose() => Folder.Dispose();

    [GeneratedRegex(@"< 1sec|\d+:\d\d")]
    private static partial Regex Duration();
}
