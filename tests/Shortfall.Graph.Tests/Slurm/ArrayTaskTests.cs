using Shortfall.Graph.Nodes;
using Shortfall.Graph.Slurm;

namespace Shortfall.Graph.Tests.Slurm;

public sealed class ArrayTaskTests : IDisposable
{
    private readonly ToyProject project = new();
    private readonly Toy toy = new();

    public ArrayTaskTests() => Submit(Stage.Simulate);

    private string TaskFile => project.Folder.PathOf("0.task");

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_task_finds_its_series_by_key_even_if_the_manifest_has_grown()
    {
        var chunks = Read("build", toy with { Methods = "cba", Replications = 20, Title = "Other" });
        Assert.Equal([new(0, 4), new ReplicationRange(4, 8)], chunks.Select(chunk => chunk.Range));
        Assert.All(chunks, chunk =>
            Assert.Equal(
                [toy.RecipeOf('x', 'a'), toy.RecipeOf('x', 'b')],
                chunk.Nodes.Select(state => state.Node.Recipe)
            )
        );
    }

    [Fact]
    public void A_task_with_other_code_or_other_inputs_refuses()
    {
        Assert.Contains("code differs", Refusal("another build", toy));
        Toy[] edited =
        [
            new() { Code = "second" },
            new() { Seed = 2 },
            new() { Data = "other" },
            new() { Replications = 7 },
        ];
        Assert.All(edited, other => Assert.Contains("writes nothing", Refusal("build", other)));
    }

    [Fact]
    public void A_task_tells_gc_that_it_is_running()
    {
        List<int> heartbeats = [];
        var planner = new ToyPlanner(project.Folder)
        {
            OnWork = _ => heartbeats.Add(Directory.GetFiles(project.Store.RunsFolder, "*.running").Length),
        };
        var runner = new TaskRunner(project.Store, TextWriter.Null);

        Assert.Empty(runner.Run(TaskFile, "build", planner.Plan([toy]), CancellationToken.None));
        Assert.Equal([1], heartbeats.Distinct());
    }

    [Fact]
    public void A_task_sees_only_the_packs_of_its_inputs()
    {
        var untilSimulated = new ToyOptions { Until = Stage.Simulate };
        var unrelated = toy with { Cells = "y" };
        project.Run(untilSimulated, unrelated);
        project.Run(untilSimulated, toy);
        Submit(Stage.Summarize);

        var store = project.Store;
        var work = ArrayTask.Read(TaskFile, "build", project.Plan(toy), store);
        Assert.Equal(
            project.ScanOf(toy).WorkOf(Stage.Summarize).SelectMany(each => each.Keys),
            work.SelectMany(each => each.Keys)
        );
        Assert.Empty(store.ChunksOf(unrelated.RecipeOf('y', 'a')));
    }

    [Fact]
    public void A_task_that_does_not_see_its_inputs_refuses()
    {
        project.Run(new ToyOptions { Until = Stage.Simulate }, toy);
        Submit(Stage.Summarize);
        Directory.Delete(project.Store.Root, recursive: true);

        Assert.Contains("writes nothing", Refusal("build", toy));
    }

    [Fact]
    public void A_task_file_that_is_cut_at_any_byte_gives_some_of_its_work_or_is_refused()
    {
        var whole = Read("build", toy).Select(Describe).ToList();
        var content = File.ReadAllBytes(TaskFile);
        Assert.All(Enumerable.Range(0, content.Length), length =>
        {
            File.WriteAllBytes(TaskFile, content[..length]);
            List<Work> work = [];
            var error = Record.Exception(() => work = Read("build", toy));

            Assert.True(error is null or IOException, error?.ToString());
            Assert.Equal(whole.Take(work.Count), work.Select(Describe));
        });

        static string Describe(Work work) => ArtifactRange.LineOf(work.Range, work.Keys);
    }

    [Theory]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = (null)", 1001)]
    [InlineData("MaxArraySize = 100001\nSchedulerParameters = bf_continue,max_array_tasks=50", 50)]
    [InlineData("ClusterName = a\nMaxArraySize = 0", 0)]
    public void The_array_limit_is_the_stricter_of_two_settings(string configuration, int limit) =>
        Assert.Equal(limit, SlurmClient.ArrayLimitIn(configuration));

    [Theory]
    [InlineData(5, 1001, 8)]
    [InlineData(3000, 1001, 100)]
    [InlineData(3000, 3, 3)]
    [InlineData(3000, 0, 1)]
    [InlineData(1e9, 100001, 1000)]
    public void An_array_grows_with_the_work_up_to_the_limit(double seconds, int limit, int tasks) =>
        Assert.Equal(tasks, ArraySubmitter.TaskCount(seconds, limit));

    private void Submit(Stage stage) =>
        File.WriteAllBytes(TaskFile, ArrayTask.Format("build", project.ScanOf(toy).WorkOf(stage)));

    private List<Work> Read(string build, Toy seen) =>
        ArrayTask.Read(TaskFile, build, project.Plan(seen), project.Store);

    private string Refusal(string build, Toy seen) => Assert.Throws<IOException>(() => Read(build, seen)).Message;
}
