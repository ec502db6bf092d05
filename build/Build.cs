using System.Diagnostics.CodeAnalysis;
using System.Text;
using Nuke.Common;
using Nuke.Common.IO;

namespace Shortfall.Build;

/// <summary>
/// The entry point and the parameters. The targets are in Build.*.cs; docs/building.md describes them.
/// </summary>
[SuppressMessage("Performance", "CA1822", Justification = "Nuke finds only targets that are instance properties.")]
internal sealed partial class Build : NukeBuild
{
    [Parameter("Studies to run, named as in experiments/NAME.yaml. Default: all.")]
    private string[] Experiment { get; set; } = [];

    [Parameter("A preset of the manifests, such as quick. Its reports go to artifacts/reports/PRESET/.")]
    private string? Preset { get; set; }

    [Parameter("Threads to simulate on. Default: one per core.")]
    private string? Jobs { get; set; }

    [Parameter("I/N: do the I-th of N shares, and render nothing.")]
    private string? Shard { get; set; }

    [Parameter("Where to simulate: local (default) or slurm, which also takes --partition.")]
    private string? Executor { get; set; }

    [Parameter("Slurm account.")]
    private string? Account { get; set; }

    [Parameter("Slurm time limit of each array task.")]
    private string? Time { get; set; }

    [Parameter("Slurm memory of each array task.")]
    private string? Memory { get; set; }

    [Parameter("Verify also simulates again and compares.")]
    private bool Recompute { get; set; }

    [Parameter("With --recompute, Verify may run the archive's scripts.")]
    private bool AllowScripts { get; set; }

    [Parameter("Replace, or with Clean delete, files that Shortfall did not write.")]
    private bool Force { get; set; }

    [Parameter("Pack also makes downloads that need no .NET: all, or linux-x64, linux-arm64, win-x64, osx-arm64.")]
    private string[] Download { get; set; } = [];

    [Parameter("Benchmark also compares with this other build of shortfall, given by its path.")]
    private string? Against { get; set; }

    [Parameter("Test and Toolchain run only the tests whose full name contains this text.")]
    private string? Filter { get; set; }

    private static AbsolutePath Artifacts => RootDirectory / "artifacts";

    private static Dictionary<string, string> hiddenVariables = [];

    public static int Main(string[] args)
    {
        if (Arguments.FindMistake(args) is { } mistake)
        {
            Console.Error.WriteLine($"error: {mistake}");
            return BuildFailure.BadInput;
        }
        if (args.Contains("--help", StringComparer.OrdinalIgnoreCase))
        {
            Console.Write(HelpText.Text());
            return 0;
        }

        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        hiddenVariables = Arguments.HideFromEnvironment();
        Environment.SetEnvironmentVariable("NUKE_TELEMETRY_OPTOUT", "1");
        SlurmPartition.TakeOverOption();
        var host = new QuietHost();
        Host = host;
        var exitCode = Execute<Build>(build => build.Report);
        run?.Dispose();

        // Nuke writes the picture, and then fails if it cannot start a browser.
        if (exitCode != 0 && args.Contains("--plan", StringComparer.OrdinalIgnoreCase))
        {
            Console.Error.WriteLine("error: cannot start a browser. The picture is .nuke/temp/execution-plan.html");
            return BuildFailure.Failed;
        }

        // A mistake in the options is one line, without a table.
        if (exitCode != BuildFailure.BadInput || hasReadManifests)
            host.WriteTableOfTargets();
        return exitCode;
    }

    protected override void OnBuildCreated() => NoLogo = true;

    protected override void OnBuildInitialized() => QuietHost.ReportFailures(code => ExitCode = code);

    protected override void OnBuildFinished() => RewordTable();

    // By now Nuke has read its parameters, and the programs that the targets start should see the user's whole
    // environment.
    protected override void OnTargetRunning(string target)
    {
        foreach (var (name, value) in hiddenVariables)
            Environment.SetEnvironmentVariable(name, value);
    }
}
