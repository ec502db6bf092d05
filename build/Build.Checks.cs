using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.IO;

namespace Shortfall.Build;

internal sealed partial class Build
{
    private const string Solution = "Shortfall.slnx";
    private const string ToolchainTests = "Shortfall.Toolchain.Tests";

    [Description("Checks the formatting of all code, and compiles it with the analyzers.")]
    public Target Lint =>
        target =>
            target
                .Before(Compile, Pack, Test)
                .Executes(() =>
                {
                    Console.Error.WriteLine("Checking formatting");
                    Programs.RunQuietly("dotnet", "tool", "restore");
                    Programs.RunQuietly("dotnet", "csharpier", "check", "build", "src", "tests");
                    Console.Error.WriteLine("Compiling with analyzers");
                    Programs.RunQuietly("dotnet", ["build", Solution, .. Quiet]);
                });

    [Description("Runs the tests that need only the .NET SDK.")]
    public Target Test =>
        target =>
            target.Executes(() =>
                RunTests(
                    nameof(Test),
                    (RootDirectory / "tests")
                        .GetDirectories("*.Tests")
                        .Select(folder => folder.Name)
                        .Where(name => name != ToolchainTests)
                )
            );

    [Description("Runs the tests that need other programs, the packages or the downloads.")]
    public Target Toolchain =>
        target =>
            target.DependsOn(Compile, Pack).After(Test).Executes(() => RunTests(nameof(Toolchain), [ToolchainTests]));

    [Description("Times Shortfall beside R, NumPy, Numba and Snakemake.")]
    public Target Benchmark =>
        target =>
            target
                .DependsOn(Compile)
                .Executes(() =>
                {
                    string[] run = ["run", "--project", "tests/Shortfall.Benchmarks", "--property:RunAnalyzers=false"];
                    string[] against = Against is null ? [] : ["--against", Against];
                    Programs.Run("dotnet", [.. run, "--", Cli, .. against]);
                });

    private void RunTests(string suite, IEnumerable<string> projects)
    {
        var results = Artifacts / "test-results" / $"{suite}.trx";
        results.DeleteFile();
        Console.Error.WriteLine("Compiling the tests");
        Programs.RunQuietly("dotnet", ["build", Solution, .. Quick]);
        Programs.Run(
            "dotnet",
            [
                "test",
                .. projects.Select(name => $"artifacts/bin/{name}/release/{name}.dll"),
                "--nologo",
                "--environment",
                "DiffEngine_Disabled=true",
                "--results-directory",
                results.Parent,
                "--logger",
                $"trx;LogFileName={results.Name}",
                .. Option("filter", Filter),
                "--",
                "RunConfiguration.TreatNoTestsAsError=true",
                // Several assemblies at a time, so that no core idles while one of them finishes its last test.
                "RunConfiguration.MaxCpuCount=0",
            ]
        );
    }
}
