using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Planning;

public sealed class DryRunTests : IDisposable
{
    private readonly ToyProject project = new();
    private readonly Toy toy = new();

    public DryRunTests() => project.Run(toy);

    public void Dispose() => project.Dispose();

    [Fact]
    public void Each_edit_has_its_reason()
    {
        Assert.Equal("", Reasons(toy));
        Assert.Equal("Simulate New, Summarize New?, Render New?", Reasons(toy with { Methods = "abc" }));
        Assert.Equal("Simulate New, Summarize New?, Render New?", Reasons(toy with { Replications = 9 }));
        Assert.Equal("Simulate New, Summarize New?, Render New?", Reasons(toy with { Name = "other", Seed = 2 }));
        Assert.Equal(
            "Simulate Configuration, Summarize Configuration?, Render Configuration?",
            Reasons(toy with { Methods = "ac" })
        );
        Assert.Equal(
            "Simulate Configuration, Summarize Configuration?, Render Configuration?",
            Reasons(toy with { Cells = "y", Methods = "c" })
        );
        Assert.Equal("Simulate Seed, Summarize Seed?, Render Seed?", Reasons(toy with { Seed = 2 }));
        Assert.Equal("Simulate Code, Summarize Code?, Render Code?", Reasons(toy with { Code = "second" }));
        Assert.Equal("Simulate Data, Summarize Data?, Render Data?", Reasons(toy with { Data = "other" }));
        Assert.Equal("Summarize Configuration, Render Configuration?", Reasons(toy with { Replications = 7 }));
        Assert.Equal("Render Configuration", Reasons(toy with { Title = "Other" }));
    }

    [Fact]
    public void Series_that_differ_only_in_their_data_are_each_compared_with_their_own_past()
    {
        Recipe[] recipes = [new("same", 1, "first", "one file"), new("same", 1, "first", "another")];
        var last = new RunRecord("", "", [.. recipes.Select(recipe => new RecordedTask(Stage.Simulate, recipe, 8))]);
        var changes = new Changes(toy.ToExperiment(), last);
        Assert.All(recipes, recipe =>
            Assert.Equal(Reason.Code, changes.Of(Stage.Simulate, recipe with { Code = "second" }, 8))
        );
    }

    [Fact]
    public void Damage_is_named_at_every_stage_and_left_in_place()
    {
        project.Folder.Write("reports/toy/report.md", "edited");
        Assert.Equal("Render Damaged", Reasons(toy));
        project.Damage(project.Artifacts(Stage.Summarize)[0]);
        Assert.Equal("Summarize Damaged, Render Damaged?", Reasons(toy));
        Array.ForEach(project.Artifacts(Stage.Simulate), artifact => project.Damage(artifact));

        var before = FolderContents.Of(project.Folder.Root);
        Assert.Equal("Simulate Damaged, Summarize Damaged?, Render Damaged?", Reasons(toy));
        Assert.Equal(before, FolderContents.Of(project.Folder.Root));
    }

    [Fact]
    public void The_counts_are_those_of_the_run_that_follows()
    {
        Toy[] toys = [toy with { Cells = "xy", Replications = 10 }, new("other") { Methods = "bc", Replications = 10 }];
        var dryRun = project.DryRun(toys);
        var result = project.Run(toys);

        Assert.Equal(
            [result.Simulate, result.Summarize, result.Render],
            Enum.GetValues<Stage>()
                .Select(stage => new Graph.Running.ArtifactCounts(
                    dryRun.Tasks.Where(task => task.Stage == stage).Sum(task => task.Artifacts),
                    dryRun.Cached(stage),
                    0
                ))
        );
    }

    /// <summary>A question mark means that the task awaits its inputs.</summary>
    private string Reasons(Toy edited) =>
        string.Join(
            ", ",
            project
                .DryRun(edited)
                .Tasks.Select(task => $"{task.Stage} {task.Reason}{(task.AwaitsInputs ? "?" : "")}")
                .Distinct()
        );
}
