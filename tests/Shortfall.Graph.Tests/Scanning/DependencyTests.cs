using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;
using Shortfall.Graph.Tests.Slurm;

namespace Shortfall.Graph.Tests.Scanning;

/// <summary>What users' code turns out to use is stored with its artifacts, and checked like a key.</summary>
public sealed class DependencyTests : IDisposable
{
    private static readonly Toy First = new() { Package = new ToyPackage(1) };
    private static readonly Toy Upgraded = new() { Package = new ToyPackage(2) };

    private readonly ToyProject project = new();

    public DependencyTests() => Assert.Equal(4, project.Run(First).Simulate.Ran);

    public void Dispose() => project.Dispose();

    [Fact]
    public void No_series_mixes_two_versions()
    {
        var longer = Upgraded with { Replications = 12 };
        Assert.Equal(6, project.Run(longer).Simulate.Ran);
        Assert.Equal(ToyProject.FromScratch(longer), project.Reports);
    }

    [Fact]
    public void A_change_is_named_only_where_it_is_why_a_node_is_stale()
    {
        var stale = project.Stale(Upgraded)[0];
        Assert.Equal(Reason.Code, stale.Reason);
        Assert.Equal(["1 became 2"], stale.State.ChangedDependencies(project.Store));

        project.Run(Upgraded);
        stale = project.Stale(Upgraded with { Replications = 12 })[0];
        Assert.Equal(Reason.New, stale.Reason);
        Assert.Empty(stale.State.ChangedDependencies(project.Store));
    }

    [Fact]
    public void The_results_of_an_earlier_version_serve_it_until_gc_finds_them_replaced()
    {
        project.Collect(Upgraded);
        project.Run(Upgraded);
        Assert.Equal(0, project.Run(First).Simulate.Ran);
        Assert.Equal(ToyProject.FromScratch(First), project.Reports);

        project.Collect(Upgraded);
        Assert.Equal(0, project.Run(Upgraded).Simulate.Ran);
        Assert.Equal(4, project.Run(First).Simulate.Ran);
    }

    [Fact]
    public void They_stay_with_an_artifact_that_moves_to_another_pack()
    {
        project.Collect(First with { Methods = "a" });
        Assert.Equal(2, project.Artifacts(Stage.Simulate).Length);
        Assert.Equal(0, project.Run(First with { Methods = "a" }).Simulate.Ran);
        Assert.Equal(2, project.Run(Upgraded with { Methods = "a" }).Simulate.Ran);
    }

    [Fact]
    public void They_stay_with_an_artifact_in_a_file_of_its_own()
    {
        using var restored = new ToyProject();
        foreach (
            var (frame, of) in project
                .Artifacts(Stage.Simulate)
                .Select(project.Store.ReadDescribed)
                .OfType<DescribedFrame>()
        )
        {
            var file = ArtifactFile.OfFrame(of.Stage, of.Key, of.Recipe, of.Range, frame, of.Used);
            Assert.Equal(First.Package!.Used(), ParquetFormat.Decode(file.Content).Metadata.Used);
            restored.Store.Add(file);
        }

        Assert.Equal(0, restored.Run(First).Simulate.Ran);
        Assert.Equal(4, restored.Run(Upgraded).Simulate.Ran);
    }

    [Fact]
    public void A_cluster_is_not_taken_to_be_done_because_an_earlier_version_is_stored()
    {
        using var site = new FakeSite { Until = Stage.Render };
        site.Run(First);
        Assert.Empty(site.Run(Upgraded).Failures);
        Assert.Equal(ToyProject.FromScratch(Upgraded), site.Project.Reports);
    }
}
