using System.Runtime.Versioning;
using static Shortfall.Toolchain.Tests.Building.Checkout;

namespace Shortfall.Toolchain.Tests.Building;

/// <summary>What the compiled targets do, and how they end.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class BuildTargetTests : IDisposable
{
    private const string UpToDate = "Skipped // Ran: 0, Cached: 2, Skipped: up to date";

    private readonly Checkout checkout = new();

    public void Dispose() => checkout.Dispose();

    [Fact]
    public void Each_target_runs_only_its_own_stage()
    {
        var validate = checkout.Build("Validate").Succeeded();
        Assert.Equal("Succeeded // Manifests: 2", Row(validate, "Validate"));
        Assert.False(checkout.Has(".shortfall"));

        var simulate = checkout.Build("Simulate").Succeeded();
        Assert.Equal("Succeeded // Ran: 2, Cached: 0", Row(simulate, "Simulate"));
        Assert.Equal("simulate: 2 ran, 0 cached\n", simulate.Out);
        Assert.False(checkout.Has(".shortfall/v2/summaries"));

        var summarize = checkout.Build("Summarize").Succeeded();
        Assert.Equal(UpToDate, Row(summarize, "Simulate"));
        Assert.Equal("Succeeded // Ran: 2, Cached: 0", Row(summarize, "Summarize"));
        Assert.False(checkout.Has("reports"));

        var report = checkout.Build("Report").Succeeded();
        Assert.Equal(UpToDate, Row(report, "Summarize"));
        Assert.Equal("Succeeded // Ran: 2, Cached: 0", Row(report, "Report"));
    }

    [Fact]
    public void A_target_with_nothing_to_do_is_skipped_and_the_build_prints_what_the_command_would()
    {
        checkout.Build("").Succeeded();
        File.Delete(checkout.PathOf("reports/one/report.html"));
        Assert.Equal("Succeeded // Ran: 1, Cached: 1", Row(checkout.Build("").Succeeded(), "Report"));

        var idle = checkout.Build("").Succeeded();
        Assert.All(["Simulate", "Summarize", "Report"], target => Assert.Equal(UpToDate, Row(idle, target)));
        Assert.Equal(checkout.Run(checkout.PathOf("artifacts/cli/shortfall"), "report").Succeeded().Out, idle.Out);
    }

    [Fact]
    public void The_stages_run_without_the_command()
    {
        checkout.Build("Report --skip Compile").Succeeded();

        Assert.True(checkout.Has("reports/one/report.html"));
        Assert.False(checkout.Has("artifacts/cli"));
    }

    [Fact]
    public void Compile_leaves_a_command_that_makes_and_checks_archives_and_puts_it_back_if_it_is_lost()
    {
        Assert.Equal("Succeeded", Row(checkout.Build("Compile").Succeeded(), "Compile"));
        Assert.Equal("Skipped // Skipped: up to date", Row(checkout.Build("Compile").Succeeded(), "Compile"));
        File.Delete(checkout.PathOf("artifacts/cli/shortfall"));

        var build = checkout.Build("Verify --recompute").Succeeded();

        Assert.Equal("Succeeded", Row(build, "Compile"));
        Assert.Equal("Succeeded", Row(build, "Verify"));
    }

    [Fact]
    public void Compile_replaces_the_command_of_an_earlier_release()
    {
        checkout.Script("artifacts/cli/shortfall", "exit 1");
        checkout.Folder.Write("artifacts/cli/Shortfall.Reports.dll", "a library that no longer exists");
        checkout.Folder.Write("artifacts/cli.sources", "global.json 80 639000000000000000");

        Assert.Contains("Simulating would take", checkout.Build("Status").Succeeded().Out);
    }

    [Fact]
    public void A_bad_manifest_ends_the_build_with_the_words_and_the_exit_code_of_the_command()
    {
        checkout.WriteManifest("two", seed: 2, method: "historicl");

        var build = checkout.Build("Verify");

        var command = checkout.Run(checkout.PathOf("artifacts/cli/shortfall"), "report");
        Assert.Equal((2, ""), (build.ExitCode, build.Out));
        Assert.StartsWith($"{command.Error}\n", build.Error);
        Assert.Equal("Failed", Row(build, "Validate"));
        Assert.Equal("NotRun", Row(build, "Simulate"));
    }

    [Fact]
    public void A_command_that_fails_ends_the_build_with_its_own_words_and_exit_code()
    {
        checkout.Script("artifacts/cli/shortfall", "echo 'error: no room' >&2; exit 3");

        var build = checkout.Build("Verify --skip Compile");

        Assert.Equal(3, build.ExitCode);
        Assert.Contains("error: no room\n\n", build.Error);
        Assert.Equal("Failed", Row(build, "Archive"));
        Assert.Equal("NotRun", Row(build, "Verify"));
    }

    [Fact]
    public void A_study_that_fails_in_one_target_does_not_keep_the_others_from_the_next()
    {
        checkout.UsePython("def f(x, level)");

        var build = checkout.Build("Archive");

        Assert.Equal(2, build.ExitCode);
        Assert.Single(build.Error.Split('\n'), line => line.Contains("error: one: could not simulate"));
        Assert.Equal("Failed // Ran: 1, Cached: 0, Failed: 1", Row(build, "Simulate"));
        Assert.Equal("Succeeded // Ran: 1, Cached: 0", Row(build, "Summarize"));
        Assert.Equal("Failed // Ran: 1, Cached: 0", Row(build, "Report"));
        Assert.Equal("NotRun", Row(build, "Archive"));
        Assert.True(checkout.Has("reports/two/report.html"));
    }

    [Theory]
    [InlineData("Simulate")]
    [InlineData("Summarize")]
    [InlineData("Steps")]
    [InlineData("Archive")]
    [InlineData("Archive --skip Report")]
    [InlineData("Archive --shard 1/1")]
    public void A_failed_study_fails_the_build_although_the_later_stages_have_nothing_to_do(string arguments)
    {
        checkout.Build("Report").Succeeded();
        checkout.UsePython("def f(x, level)");

        var build = checkout.Build(arguments);

        Assert.Equal(2, build.ExitCode);
        Assert.Single(build.Error.Split('\n'), line => line.Contains("error: one: could not simulate"));
        Assert.False(checkout.Has("artifacts/archives"));
    }

    [Fact]
    public void A_report_that_cannot_be_written_fails_the_build_and_spares_the_other()
    {
        checkout.Folder.Write("reports/one", "A file where the report's folder belongs.");

        var build = checkout.Build("Report");

        Assert.Equal(1, build.ExitCode);
        Assert.Contains("error: one: could not render", build.Error);
        Assert.Equal("Failed // Ran: 1, Cached: 0, Failed: 1", Row(build, "Report"));
        Assert.True(checkout.Has("reports/two/report.html"));
    }

    [Fact]
    public void A_store_that_cannot_be_written_stops_the_build_at_once()
    {
        checkout.Folder.Write(".shortfall/v2", "A file where the store needs a folder.");

        var build = checkout.Build("Report");

        Assert.Equal(1, build.ExitCode);
        Assert.Single(build.Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.Equal("Failed", Row(build, "Simulate"));
        Assert.Equal("NotRun", Row(build, "Summarize"));
    }

    [Fact]
    public void A_shard_ends_with_the_summaries_and_a_later_target_makes_up_for_skipped_ones()
    {
        var shard = checkout.Build("Report --shard 1/2").Succeeded();
        Assert.Equal("Succeeded // Ran: 1, Cached: 0", Row(shard, "Simulate"));
        Assert.Equal("Succeeded // Ran: 1, Cached: 0", Row(shard, "Summarize"));
        Assert.Equal("Skipped // Skipped: a shard ends with the summaries", Row(shard, "Report"));
        Assert.False(checkout.Has("reports"));

        var rest = checkout.Build("Report --skip Compile Validate Simulate").Succeeded();
        Assert.Contains("simulate: 1 ran, 1 cached", rest.Out);
        Assert.Equal("Succeeded // Ran: 2, Cached: 0", Row(rest, "Report"));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_stops_the_running_target_and_the_finished_chunks_are_kept(string signal)
    {
        checkout.WriteManifest("two", seed: 2, replications: 100_000_000);

        // Like a terminal, this sends the signal to the build's own process group. Tests that were started in the
        // background would hand down that Ctrl-C is ignored.
        const string StartAndSignal = """
            set -m
            env --default-signal=INT "$0" Archive --jobs 1 &
            until ls .shortfall/v2/series/*.parquet >/dev/null 2>&1 || ! kill -0 $!; do sleep 0.05; done
            kill -s "$1" -- -$!
            wait $!
            """;
        var build = checkout.Run("bash", "-c", StartAndSignal, CompiledTargets, signal);

        Assert.Equal(130, build.ExitCode);
        Assert.Contains("error: interrupted\n\n", build.Error);
        Assert.Equal("Failed", Row(build, "Simulate"));
        Assert.All(["Summarize", "Steps", "Report", "Archive"], target => Assert.Equal("NotRun", Row(build, target)));
        Assert.Empty(Directory.GetFiles(checkout.PathOf(".shortfall"), "*.running", SearchOption.AllDirectories));
        Assert.Contains("simulate: 0 ran, 1 cached", checkout.Build("Report --experiment one").Succeeded().Out);
    }

    [Fact]
    public void Clean_deletes_what_the_targets_wrote_and_the_rest_only_by_force()
    {
        checkout.Build("Archive --preset quick").Succeeded();
        checkout.Folder.Write("artifacts/packages/Shortfall.Statistics.0.1.0.nupkg", "ours");
        string[] mine = ["archives/mine.zip", "notes", "packages/Mine.1.0.0.nupkg", "pdf/one.pdf", "reports/quick/a"];
        Array.ForEach(mine, name => checkout.Folder.Write($"artifacts/{name}", "mine"));

        Assert.Contains("artifacts/notes stays", checkout.Build("Clean").Succeeded().Error);
        Assert.Equal(mine, FolderContents.Of(checkout.PathOf("artifacts")).Keys);

        checkout.Build("Clean --force").Succeeded();
        Assert.Empty(Directory.GetFileSystemEntries(checkout.PathOf("artifacts")));
    }

    [Fact]
    public void Pdf_replaces_its_own_file_and_an_annotated_one_only_by_force()
    {
        const string Template = @"\documentclass{article}\begin{document}One\end{document}";
        checkout.Folder.Write("experiments/templates/report.tex.sbn", Template);
        checkout.Build("Pdf --experiment one").Succeeded();
        checkout.Build("Pdf --experiment one").Succeeded();
        var pdf = checkout.PathOf("artifacts/pdf/one.pdf");
        File.AppendAllText(pdf, "my notes");

        Assert.Equal(2, checkout.Build("Pdf --experiment one").ExitCode);
        Assert.EndsWith("my notes", File.ReadAllText(pdf));
        checkout.Build("Pdf --experiment one --force").Succeeded();
        Assert.DoesNotContain("my notes", File.ReadAllText(pdf), StringComparison.Ordinal);
    }
}
