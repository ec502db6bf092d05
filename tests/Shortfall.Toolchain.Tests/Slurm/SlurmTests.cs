using System.Text.Json.Nodes;
using Shortfall.Graph;
using Shortfall.Graph.Store;

namespace Shortfall.Toolchain.Tests.Slurm;

public sealed class SlurmTests(LoopbackCluster cluster) : IClassFixture<LoopbackCluster>, IDisposable
{
    // Characters that mean something to a shell or to Slurm's file name patterns.
    private const string Store = "it's $HOME 100%j";

    private const string LocalStore = "local store";

    private readonly ScratchFolder folder = new();

    public void Dispose()
    {
        cluster.Release();
        folder.Dispose();
    }

    [Fact]
    public void An_array_gives_the_bytes_of_a_local_run_although_a_task_is_killed()
    {
        WriteManifest("[3, 4, 5, 6, 7, 8]");
        cluster.Hold(0, 1, 2);
        using var run = Submit(
            "--partition",
            "special",
            "--account",
            "risk",
            "--time",
            "7",
            "--memory",
            "900M",
            "--json"
        );
        run.Await(() => Enumerable.Range(0, LoopbackCluster.MaxArraySize).All(task => cluster.Held(task) is not null));

        Assert.Equal(["special risk 7:00 900M"], Queue("%P %a %l %m").Distinct());
        Assert.Equal(["n1", "n2"], Queue("%N").Distinct().Order());
        var victim = cluster.Held(1)!;
        cluster.Run(
            "scancel",
            Queue("%A %i").Single(line => line.StartsWith($"{victim} ", StringComparison.Ordinal)).Split(' ')[1]
        );
        run.Await(() => !Queue("%A").Contains(victim));
        cluster.Release();

        var (exitCode, output, error) = run.Finish();
        Assert.True(exitCode == 0, error);
        Assert.Contains("resubmitting the unfinished work (2)", error);
        Assert.Equal(6, (int)JsonNode.Parse(output)!["stages"]!["simulate"]!["ran"]!);

        AssertReportsAreThoseOfLocalRun();
        Assert.Equal(Series(LocalStore), Series(Store));
    }

    [Fact]
    public void The_nodes_summarize_a_large_study_and_write_a_file_for_each_task()
    {
        folder.Write(
            "experiments/study.yaml",
            """
            kind: accuracy
            replications: 1_000_000
            grid: { distribution: normal, n: 20, level: [0.5, 0.6, 0.7, 0.8, 0.9] }
            methods: { floor: historical(rule=floor), plus: historical(rule=floor-plus-one), plain: historical }
            baseline: plain
            """
        );
        using var run = Submit();
        var (exitCode, output, error) = run.Finish();

        Assert.True(exitCode == 0, error);
        Assert.Equal(2, error.Split("submitted Slurm job").Length - 1);
        Assert.DoesNotContain("warning", error);
        Assert.Contains("simulate: 240 ran, 0 cached; summarize: 5 ran", output);
        var files = Directory.GetFiles(folder.PathOf(Store), "*.parquet", SearchOption.AllDirectories);
        Assert.InRange(files.Length, 2, 2 * LoopbackCluster.MaxArraySize);

        AssertReportsAreThoseOfLocalRun();
    }

    [Fact]
    public void The_replications_that_a_precision_asks_for_are_those_of_a_local_run()
    {
        folder.Write("experiments/mine.R", "beyond <- function(estimate, outcome) mean(outcome < estimate)\n");
        folder.Write(
            "experiments/study.yaml",
            """
            kind: accuracy
            replications: 100
            grid: { distribution: "normal(scale=[1, 1.5])", n: 50, level: 0.9 }
            methods: { plain: historical }
            metrics: { beyond: 'script(file="mine.R", function="beyond")' }
            precision: { metric: bias, mcse: 0.021 }
            """
        );
        using var run = Submit();
        var (exitCode, _, error) = run.Finish();

        Assert.True(exitCode == 0, error);
        Assert.DoesNotContain("warning", error);
        Assert.True(error.Split("submitted Slurm job").Length > 2, error);
        AssertReportsAreThoseOfLocalRun();
    }

    [Fact]
    public void The_build_passes_on_its_options_and_its_tasks_run_the_command_that_it_compiled()
    {
        WriteManifest("[3, 4]");
        cluster.Hold(0, 1);
        using var build = Build("--partition", "special", "--account", "risk", "--time", "7", "--memory", "900M");
        build.Await(() => cluster.Held(0) is not null && cluster.Held(1) is not null);
        Assert.Equal(["special risk 7:00 900M"], Queue("%P %a %l %m").Distinct());
        cluster.Release();

        var (exitCode, output, error) = build.Finish();
        Assert.True(exitCode == 0, error);
        Assert.DoesNotContain("warning", error);
        Assert.Contains("simulate: 2 ran, 0 cached; summarize: 2 ran", output);
        AssertReportsAreThoseOfLocalRun();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_interruption_cancels_the_array(bool isOfBuild)
    {
        WriteManifest("[3, 4]");
        cluster.Hold(0, 1);
        using var run = isOfBuild ? Build() : Submit();
        run.Await(() => cluster.Held(0) is not null && cluster.Held(1) is not null);
        run.Signal("TERM");

        Assert.Equal(130, run.Finish().ExitCode);
        Assert.Empty(Queue("%T").Except(["COMPLETING"]));
    }

    [Fact]
    public void A_task_that_is_cancelled_stores_the_chunks_that_it_has_finished()
    {
        folder.Write(
            "experiments/study.yaml",
            """
            kind: accuracy
            replications: 100_000_000
            grid: { distribution: normal, n: 500, level: 0.95 }
            methods: { historical: historical }
            """
        );
        var series = folder.PathOf($"{Store}/v2/series");
        using var run = Submit();
        run.Await(() => Directory.Exists(series) && new DirectoryInfo(series).GetFiles().Any(file => file.Length > 0));
        run.Signal("TERM");

        Assert.Equal(130, run.Finish().ExitCode);
        Assert.True(SpinWait.SpinUntil(() => Queue("%T").Length == 0, TimeSpan.FromMinutes(2)));
        Assert.NotEmpty(Series(Store));
    }

    [Fact]
    public void A_task_whose_code_differs_writes_nothing_and_the_resubmissions_are_bounded()
    {
        WriteManifest("4");
        var installed = Directory.CreateDirectory(folder.PathOf("installed")).FullName;
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
            File.Copy(file, Path.Combine(installed, Path.GetFileName(file)));
        cluster.Hold(0);
        using var run = new ChildProcess(
            folder.Root,
            [.. ChildProcess.Shortfall(installed), .. OnCluster()],
            cluster.Variable
        );
        run.Await(() => cluster.Held(0) is not null);

        // A rebuild while the task waits: any change to an assembly's sources gives it another module id.
        var library = typeof(Statistics.Level).Module;
        var content = File.ReadAllBytes(library.Assembly.Location);
        content[content.AsSpan().IndexOf(library.ModuleVersionId.ToByteArray())] ^= 1;
        File.WriteAllBytes(folder.PathOf("rebuilt"), content);
        File.Move(folder.PathOf("rebuilt"), Path.Combine(installed, library.Name), overwrite: true);
        cluster.Release();

        var (exitCode, _, error) = run.Finish();
        Assert.Equal(1, exitCode);
        Assert.Matches("unfinished after 4 submissions.*code differs from the submitter's", error);
        Assert.False(Directory.Exists(folder.PathOf($"{Store}/v2/series")));
    }

    [Fact]
    public void A_refused_submission_gives_the_reason()
    {
        WriteManifest("4");
        using var run = Submit("--partition", "absent");
        var (exitCode, _, error) = run.Finish();

        Assert.Equal(1, exitCode);
        Assert.Matches("error: sbatch failed: .*invalid partition", error);
    }

    [Fact]
    public void A_time_over_the_partitions_limit_ends_the_run_and_leaves_no_job()
    {
        WriteManifest("[3, 4]");
        using var run = Submit("--partition", "special", "--time", "61");
        var (exitCode, _, error) = run.Finish();

        Assert.Equal(1, exitCode);
        Assert.Contains("can never start: PartitionTimeLimit", error);
        Assert.DoesNotContain("PENDING", Queue("%T"));
    }

    [Fact]
    public void A_rerun_picks_up_the_array_of_a_killed_run_although_the_controller_restarts()
    {
        WriteManifest("[3, 4]");
        cluster.Hold(0, 1);
        using var lost = Submit();
        lost.Await(() => cluster.Held(0) is not null && cluster.Held(1) is not null);
        lost.Kill();
        lost.Finish();

        // Shows when the rerun has met the stopped controller.
        WriteProgram("bin/squeue", "/usr/bin/squeue \"$@\" || { touch unanswered; exit 1; }");
        var path = $"{folder.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        cluster.StopController();
        using var rerun = SubmitWith(("PATH", path));
        try
        {
            rerun.Await(() => File.Exists(folder.PathOf("unanswered")));
        }
        finally
        {
            cluster.RestartController();
        }

        Assert.Equal(2, Queue("%T").Length);
        cluster.Release();

        var (exitCode, _, error) = rerun.Finish();
        Assert.True(exitCode == 0, error);
        Assert.Contains("picked up Slurm job", error);
        Assert.Matches("Slurm does not answer.*Unable to contact slurm controller", error);
        Assert.DoesNotContain("submitted Slurm job", error);
        Assert.Empty(Directory.GetDirectories(folder.PathOf($"{Store}/v1/jobs")));
    }

    [Fact]
    public void A_job_that_inherits_no_variables_finds_the_runtime_and_the_chosen_interpreter()
    {
        WriteManifest("4", method: """'script(file="worst.py", function="worst")'""");
        folder.Write("experiments/worst.py", "def worst(x, level):\n    return min(x)\n");
        WriteProgram(
            "bin/python",
            $"""
            [ -n "$SLURM_JOB_ID" ] && echo "$INHERITED:$DOTNET_ROOT" > '{folder.PathOf("seen")}'
            exec python3 "$@"
            """
        );
        using var run = SubmitWith(
            ("SBATCH_EXPORT", "NONE"),
            ("INHERITED", "yes"),
            ("SHORTFALL_PYTHON", "bin/python"),
            ("XDG_CACHE_HOME", folder.PathOf("cache"))
        );

        var (exitCode, _, error) = run.Finish();
        Assert.True(exitCode == 0, error);
        var seen = File.ReadAllText(folder.PathOf("seen")).Trim().Split(':');
        Assert.Equal("", seen[0]);
        Assert.True(File.Exists($"{seen[1]}/dotnet"), $"no runtime in '{seen[1]}'");
    }

    private static string[] OnCluster() => ["report", "--executor", "slurm", "--store", Store];

    private ChildProcess Submit(params string[] options) =>
        new(
            folder.Root,
            [.. ChildProcess.Shortfall(), .. OnCluster(), .. options],
            cluster.Variable,
            ("SQUEUE_STATES", "all")
        );

    private ChildProcess SubmitWith(params (string Name, string Value)[] variables) =>
        new(folder.Root, [.. ChildProcess.Shortfall(), .. OnCluster()], [cluster.Variable, .. variables]);

    /// <summary>Runs the targets that build.sh has compiled, with the folder as their checkout.</summary>
    private ChildProcess Build(params string[] options)
    {
        folder.Write(".nuke/parameters.json", "{}");
        var targets = Repository.PathOf("artifacts/build/Shortfall.Build");
        return new ChildProcess(folder.Root, [targets, "Report", "--executor", "slurm", .. options], cluster.Variable);
    }

    private void AssertReportsAreThoseOfLocalRun()
    {
        string[] options = ["--store", LocalStore, "--out", "local"];
        using var local = new ChildProcess(folder.Root, [.. ChildProcess.Shortfall(), "report", .. options]);
        Assert.Equal(0, local.Finish().ExitCode);
        Assert.Equal(Contents("local"), Contents("reports"));
    }

    private void WriteProgram(string path, string commands) =>
        cluster.Run("chmod", "700", folder.Write(path, $"#!/bin/sh\n{commands}\n"));

    private string[] Queue(string format) =>
        cluster.Run("squeue", "--noheader", $"--format={format}").Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private SortedDictionary<string, string> Contents(string path) => FolderContents.Of(folder.PathOf(path));

    private IEnumerable<string> Series(string store) =>
        new ArtifactStore(folder.PathOf(store))
            .List(Stage.Simulate)
            .Select(chunk => $"{chunk.Key} {chunk.Range} {chunk.Values}")
            .Order(StringComparer.Ordinal);

    private void WriteManifest(string df, string method = "historical") =>
        folder.Write(
            "experiments/study.yaml",
            $$"""
            kind: accuracy
            seed: 1
            replications: 500
            grid:
              distribution: student-t(df={{df}})
              n: 100
              level: 0.95
            methods: { method: {{method}} }
            """
        );
}
