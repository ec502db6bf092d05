using Shortfall.Graph.Store;
using Shortfall.Graph.Tests.Toys;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Tests.Archives;

public sealed class ArchivedArtifactTests
{
    private static readonly Toy[] Studies =
    [
        new() { Replications = 6, Total = new() },
        new("longer")
        {
            Methods = "bc",
            Replications = 9,
            Total = new() { Needs = "toy" },
        },
    ];

    [Fact]
    public void An_export_does_not_depend_on_the_history_of_the_store_and_leaves_nothing_to_compute()
    {
        using ToyProject direct = new(),
            roundabout = new(),
            restored = new();
        direct.Run(Studies);
        roundabout.Run(new Toy { Replications = 3, Seconds = 1 });
        roundabout.Run(new Toy { Replications = 20, Seconds = 0.1 });
        roundabout.Run(Studies);
        Assert.Equal(Export(direct).Select(file => file.Artifact), Export(roundabout).Select(file => file.Artifact));

        Export(direct).ForEach(file => restored.Store.Add(file));
        var result = restored.Run(Studies);
        Assert.Equal((0, 0), (result.Simulate.Ran, result.Summarize.Ran));
        Assert.Equal(direct.Reports, restored.Reports);
    }

    [Fact]
    public void An_unfinished_study_is_not_exported()
    {
        using var project = new ToyProject();
        project.Run(Studies[0]);
        Assert.Contains("the store lacks cell=x;method=b", Assert.Throws<IOException>(() => Export(project)).Message);
    }

    private static List<ArtifactFile> Export(ToyProject project) =>
        [.. ArchivedArtifact.AllOf(project.ScanOf(Studies), project.Store).Select(archived => archived.File)];
}
