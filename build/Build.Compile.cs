using System.ComponentModel;
using System.Text.Json.Nodes;
using Nuke.Common;
using Nuke.Common.IO;

namespace Shortfall.Build;

internal sealed partial class Build
{
    private const string CliProject = "src/Shortfall.Cli";

    private static readonly string[] Quiet =
    [
        "--configuration",
        "Release",
        "--verbosity:quiet",
        "--nologo",
        "-terminalLogger:off",
        "-consoleLoggerParameters:NoSummary",
    ];

    // Analyzers are Lint's business. They do not change the code, so what Lint has compiled is not compiled again.
    private static readonly string[] Quick = [.. Quiet, "-property:RunAnalyzers=false"];

    private static AbsolutePath Cli =>
        Artifacts / "cli" / (OperatingSystem.IsWindows() ? "shortfall.exe" : "shortfall");

    private static AbsolutePath CommandStamp => Artifacts / "cli.sources";

    /// <summary>The script has compiled the command together with these targets, so that they agree.</summary>
    [Description("Leaves the command at artifacts/cli/shortfall, unless no source has changed.")]
    public Target Compile =>
        target =>
            target
                .OnlyWhenDynamic(() => !IsCommandCurrent())
                .Executes(() =>
                {
                    using var turn = WaitForOtherBuilds();

                    // The build that this one waited for may have done the work.
                    if (IsCommandCurrent())
                        return;
                    File.Delete(CommandStamp);
                    CopyCommand();
                    File.WriteAllText(CommandStamp, DescribeCommand());
                });

    [Description("Packs the tool and the library into artifacts/packages/, and with --download the downloads.")]
    public Target Pack =>
        target =>
            target.Executes(() =>
            {
                var systems = SystemsToPack();
                var packages = (Artifacts / "packages").CreateDirectory();
                packages.GetFiles().Where(Products.IsPackage).DeleteFiles();
                foreach (var project in (string[])[CliProject, "src/Shortfall.Statistics"])
                    Programs.RunQuietly("dotnet", ["pack", project, "--output", packages, .. Quick]);
                foreach (var package in packages.GetFiles("*.nupkg").Where(Products.IsPackage))
                    Console.WriteLine(RootDirectory.GetRelativePathTo(package));
                systems.ForEach(PackDownload);
            });

    private static bool IsCommandCurrent() =>
        File.Exists(Cli) && File.Exists(CommandStamp) && File.ReadAllText(CommandStamp) == DescribeCommand();

    /// <summary>The size and time of each of Shortfall's own files beside this program.</summary>
    private static string DescribeCommand()
    {
        var lines = OwnFiles().Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}");
        return string.Join('\n', lines.Order(StringComparer.Ordinal));
    }

    private static IEnumerable<FileInfo> OwnFiles() =>
        new DirectoryInfo(BuildAssemblyDirectory)
            .EnumerateFiles("shortfall*", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
            .Where(file => !file.Name.StartsWith("Shortfall.Build", StringComparison.Ordinal));

    /// <summary>Copies the command's own files, and the libraries that its list of dependencies names.</summary>
    private static void CopyCommand()
    {
        var dependencies = JsonNode.Parse(File.ReadAllText(BuildAssemblyDirectory / "shortfall.deps.json"))!;
        var packages = dependencies["targets"]![(string)dependencies["runtimeTarget"]!["name"]!]!.AsObject();
        var libraries = packages
            .SelectMany(package => package.Value!["runtime"]?.AsObject() ?? [])
            .Select(asset => Path.GetFileName(asset.Key));

        Cli.Parent.CreateDirectory();
        foreach (var name in OwnFiles().Select(file => file.Name).Union(libraries))
        {
            // A command that is running keeps the files that it has opened, provided that they are not written over.
            File.Delete(Cli.Parent / name);
            File.Copy(BuildAssemblyDirectory / name, Cli.Parent / name);
        }
    }

    /// <summary>
    /// Shards start together, and only one should copy. The system drops the lock when its process dies.
    /// </summary>
    private static FileStream WaitForOtherBuilds()
    {
        var path = Artifacts.CreateDirectory() / "cli.lock";
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                Thread.Sleep(TimeSpan.FromMilliseconds(100));
            }
        }
    }
}
