using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Scanning;

namespace Shortfall.Graph.Tests.Scanning;

public sealed class StalenessTests : IDisposable
{
    private readonly ToyProject project = new();
    private readonly Toy toy = new();

    public StalenessTests() => project.Run(toy);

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
        var last = new RunRecord("", Files: [], [.. recipes.Select(each => new RecordedNode(Stage.Simulate, each, 8))]);
        var edited = new Simulation("cell", replications: 8, run: (_, _, _) => []);
        foreach (var recipe in recipes)
            edited.Add(recipe with { Code = "second" }, secondsPerReplication: 0, files: []);

        var changes = new Changes(new StudyGraph("study", edited.Series), last);
        Assert.Equal([Reason.Code, Reason.Code], edited.Series.Select(changes.Of));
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
        var stale = project.Stale(toys).ToLookup(each => each.State.Node.Stage, each => each.Artifacts);
        var scan = project.ScanOf(toys);
        var foreseen = Enum.GetValues<Stage>()
            .ToDictionary(
                stage => stage,
                stage => new ArtifactCounts(stale[stage].Sum(), scan.ArtifactsOf(stage).Count, Failed: 0)
            );

        Assert.Equal(foreseen, project.Run(toys).Counts);
    }

    /// <summary>A question mark means that the node awaits its inputs.</summary>
    private string Reasons(Toy edited)
    {
        var reasons = project
            .Stale(edited)
            .Select(each => $"{each.State.Node.Stage} {each.Reason}{(each.AwaitsInputs ? "?" : "")}");
        return string.Join(", ", reasons.Distinct());
    }
}
