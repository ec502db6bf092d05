namespace Shortfall.EndToEnd.Tests;

/// <summary>What is wrong with steps before any runs. None of this needs an interpreter.</summary>
public sealed class StepManifestTests : IDisposable
{
    private const string Run = """run: 'script(file="s.py", function="f")'""";

    private readonly ScratchFolder folder = new();

    public StepManifestTests()
    {
        folder.Write("experiments/s.py", "def f(inputs, out):\n    pass\n");
        Write("other", $"{{ back: {{ {Run}, needs: main/a }} }}");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData($"{{ a: {{ {Run}, needs: a }} }}", "main.yaml:5:64: the steps form a cycle: a needs a")]
    [InlineData($"{{ a: {{ {Run}, needs: b }}, b: {{ {Run}, needs: main/a }} }}", "b needs a, which needs b")]
    [InlineData($"{{ a: {{ {Run}, needs: other/back }} }}", "back needs main/a, which needs back")]
    [InlineData(
        $"{{ a: {{ {Run}, needs: result }} }}",
        "main.yaml:5:64: unknown input 'result'; did you mean 'results'?"
    )]
    [InlineData($"{{ a: {{ {Run}, needs: other/bac }} }}", "in other, unknown input 'bac'; did you mean 'back'?")]
    [InlineData($"{{ a: {{ {Run}, needs: third/results }} }}", "there is no manifest 'third' beside this one")]
    [InlineData($"{{ a: {{ {Run}, needs: ../other/results }} }}", "STUDY/NAME for a manifest in the same folder")]
    [InlineData($"{{ a: {{ {Run}, needs: [results, results] }} }}", "'results' is listed twice")]
    [InlineData($"{{ ../a: {{ {Run} }} }}", "a step's name names a folder")]
    [InlineData($"{{ results: {{ {Run} }} }}", "give this step another name")]
    [InlineData($"{{ a: {{ {Run} }}, A: {{ {Run} }} }}", "differs only in case")]
    [InlineData("{ a: { needs: results } }", "the key 'run' is missing")]
    [InlineData("""{ a: { run: 'script(file="s.py", function="f", out=1)' } }""", "Shortfall passes 'out' itself")]
    [InlineData($"{{}}\npresets: {{ p: {{ steps: {{ a: {{ {Run}, needs: b }} }} }} }}", "unknown input 'b'")]
    public void A_mistake_is_named_with_its_place_and_nothing_is_written(string steps, string error)
    {
        Write("main", steps);
        var outcome = folder.Run("report", "main");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(error, outcome.Error);
        Assert.Equal(["experiments"], Directory.GetFileSystemEntries(folder.Root).Select(Path.GetFileName));
    }

    [Fact]
    public void A_study_that_simulates_nothing_has_no_replications()
    {
        File.Copy(Repository.PathOf("experiments/modified-efficiency.yaml"), folder.PathOf("experiments/exact.yaml"));
        FolderContents.Copy(Repository.PathOf("experiments/published"), folder.PathOf("experiments/published"));
        Write("main", $"{{ a: {{ {Run}, needs: exact/replications }} }}");
        Assert.Contains("exact is a study of kind efficiency, which has no", folder.Run("status", "main").Error);
    }

    [Fact]
    public void Studies_may_need_each_other_where_their_steps_do_not()
    {
        Write("main", $"{{ a: {{ {Run}, needs: other/results }} }}");
        var tasks = folder.Run("status", "main", "--json").Succeeded().Json["tasks"]!.AsArray();
        var steps = tasks.Where(task => (string)task!["stage"]! == "steps").Select(task => (string)task!["task"]!);
        Assert.Equal(["a", "back"], steps);
    }

    [Fact]
    public void An_export_runs_no_other_study()
    {
        Write("main", $"{{ a: {{ {Run}, needs: missing/results }} }}");
        Assert.Contains("20 rows", folder.Run("export", "main", "--to", "a.csv").Succeeded().Out);
    }

    private void Write(string name, string steps) =>
        folder.Write(
            $"experiments/{name}.yaml",
            $$"""
            kind: accuracy
            replications: 20
            grid: { distribution: normal, n: 50, level: 0.9 }
            methods: { plain: historical }
            steps: {{steps}}
            """
        );
}
