using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using static Shortfall.Toolchain.Tests.Building.Checkout;

namespace Shortfall.Toolchain.Tests.Building;

/// <summary>The options of the build. PackDownloadTests covers <c>--download</c>.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class BuildOptionTests : IDisposable
{
    private const string LogArguments = """echo "$*" >>log""";

    private readonly Checkout checkout = new();

    private string[] Log => File.ReadAllLines(checkout.PathOf("log"));

    public void Dispose() => checkout.Dispose();

    [Fact]
    public void Help_lists_only_the_options_that_these_tests_show_to_work_and_runs_nothing()
    {
        var help = checkout.Build("Report --help").Succeeded();

        var listed = Regex.Matches(help.Out, @"(?m)^  --(\S+) +\w").Select(match => match.Groups[1].Value);
        Assert.Equal(
            "account against allow-scripts download executor experiment filter force help jobs memory partition plan "
                + "preset recompute shard skip target time",
            string.Join(' ', listed.Order(StringComparer.Ordinal))
        );
        Assert.Matches(@"(?m)^  Simulate +\w", help.Out);
        Assert.Equal("", help.Error);
        Assert.False(checkout.Has("artifacts"));
    }

    [Theory]
    [InlineData("Reprot", "unknown target 'Reprot'")]
    [InlineData("Report --job 2", "unknown option '--job'")]
    [InlineData("Report --verbosity quiet", "--verbosity is one of Nuke's own options")]
    [InlineData("Report --jobs=2", "write '--jobs 2'")]
    [InlineData("Report --preset", "--preset needs a value")]
    [InlineData("--preset quick Status", "unexpected 'Status'")]
    [InlineData("Report --experiment one --experiment two", "--experiment is given twice")]
    [InlineData("Report --experiment three", "unknown experiment 'three'. There are one, two")]
    [InlineData("Report --jobs many", "--jobs needs a number")]
    public void A_mistake_is_one_line_and_runs_nothing(string arguments, string message)
    {
        var build = checkout.Build(arguments);

        Assert.Equal((2, ""), (build.ExitCode, build.Out));
        Assert.StartsWith($"error: {message}", Assert.Single(build.Error.TrimEnd().Split('\n')));
        Assert.False(checkout.Has(".shortfall"));
    }

    [Theory]
    [InlineData("--jobs 0", "--jobs must be from 1")]
    [InlineData("--shard 3/2", "--shard must be I/N")]
    [InlineData("--preset fast", "no manifest has the preset 'fast'")]
    [InlineData("--executor cloud", "--executor must be local or slurm")]
    [InlineData("--partition long", "--partition needs --executor slurm")]
    public void A_bad_value_is_refused_as_the_command_refuses_it(string arguments, string message)
    {
        var build = checkout.Build(arguments);

        Assert.Equal((2, ""), (build.ExitCode, build.Out));
        Assert.StartsWith($"error: {message}", build.Error);
        Assert.False(checkout.Has(".shortfall"));
    }

    [Fact]
    public void Experiment_and_preset_choose_the_studies_and_the_folder()
    {
        checkout.Build("--experiment two --preset quick --jobs 3").Succeeded();

        var reports = Directory.GetDirectories(checkout.PathOf("artifacts/reports/quick"));
        Assert.Equal("two", Path.GetFileName(Assert.Single(reports)));
        Assert.False(checkout.Has("reports"));
    }

    [Fact]
    public void Target_names_the_targets_after_other_options()
    {
        var build = checkout.Build("--preset quick --target Validate").Succeeded();
        Assert.Equal("2 manifests are valid\n", build.Out);
    }

    [Fact]
    public void Force_replaces_a_users_file()
    {
        var mine = checkout.Folder.Write("reports/one/report.tex", "mine");

        var refused = checkout.Build("Report");
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("--force", refused.Error);
        Assert.Equal("mine", File.ReadAllText(mine));

        Assert.Equal("Succeeded // Ran: 1, Cached: 1", Row(checkout.Build("Report --force").Succeeded(), "Report"));
        Assert.NotEqual("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void The_options_for_Slurm_reach_sbatch()
    {
        foreach (var program in (string[])["scontrol", "squeue", "scancel"])
            checkout.StandIn(program, "");
        var refusal = "echo 'sbatch: error: Invalid account or account/partition combination specified' >&2; exit 1";
        checkout.StandIn("sbatch", $"""echo "$*" >>'{checkout.PathOf("log")}'; {refusal}""");

        var build = checkout.Build("--executor slurm --partition long --account a --time 1-00:00 --memory 4G");

        Assert.NotEqual(0, build.ExitCode);
        Assert.Contains("Invalid account", build.Error);
        Assert.Contains(" --partition=long --account=a --time=1-00:00 --mem=4G ", Log[0]);
    }

    [Theory]
    [InlineData(
        "Verify --recompute --allow-scripts --jobs 3",
        "archive --jobs 3 --to artifacts/archives/shortfall.zip",
        "verify artifacts/archives/shortfall.zip --recompute --jobs 3 --allow-scripts"
    )]
    [InlineData(
        "Archive --experiment two --preset quick --force",
        "archive experiments/two.yaml --preset quick --to artifacts/archives/two-quick.zip --force"
    )]
    [InlineData("Status --experiment two one", "status experiments/two.yaml experiments/one.yaml")]
    public void A_target_that_starts_the_command_passes_its_options_on(string arguments, params string[] expected)
    {
        checkout.Script("artifacts/cli/shortfall", LogArguments);
        checkout.Build($"{arguments} --skip Compile").Succeeded();
        Assert.Equal(expected, Log);
    }

    [Theory]
    [InlineData("Test --filter Kernel", " --filter Kernel ")]
    [InlineData("Benchmark --against old/shortfall", "/artifacts/cli/shortfall --against old/shortfall")]
    public void A_target_that_starts_dotnet_passes_its_options_on(string arguments, string expected)
    {
        checkout.Folder.Write("tests/Shortfall.Core.Tests/Tests.cs", "");
        checkout.StandIn("dotnet", LogArguments);
        checkout.Build(arguments).Succeeded();
        Assert.Contains(expected, Log[^1]);
    }

    [Fact]
    public void Plan_opens_a_picture_of_the_targets_and_runs_none()
    {
        checkout.StandIn("xdg-open", """echo "$1" """);

        var picture = checkout.Build("--plan").Succeeded().Out.TrimEnd();

        Assert.Contains("Simulate --> Summarize", File.ReadAllText(picture));
        Assert.False(checkout.Has(".shortfall"));
    }

    [Fact]
    public void Without_a_browser_plan_says_where_the_picture_is()
    {
        checkout.Variables["PATH"] = checkout.PathOf("no programs");

        var build = checkout.Build("--plan");

        Assert.Equal(1, build.ExitCode);
        Assert.True(checkout.Has(build.Error.TrimEnd().Split(' ')[^1]), build.Error);
    }

    [Fact]
    public void Environment_variables_set_no_option_and_still_reach_scripts_and_the_command()
    {
        checkout.UsePython("import os\nopen('seen', 'w').write(os.environ['PRESET'])\ndef f(x, level): return -1");
        checkout.Script("artifacts/cli/shortfall", """echo "$* $PRESET" >>log""");
        checkout.Variables["PRESET"] = "quick";
        checkout.Variables["NUKE_JOBS"] = "9";
        checkout.Variables["TARGET"] = "Clean";
        checkout.Variables["HOST"] = "login1";
        checkout.Variables["PARTITION"] = "long";

        checkout.Build("--skip Compile").Succeeded();
        Assert.True(checkout.Has("reports/one/report.html"));
        Assert.Equal("quick", File.ReadAllText(checkout.PathOf("experiments/seen")));

        checkout.Build("Status --skip Compile").Succeeded();
        Assert.Equal(["status quick"], Log);
    }
}
