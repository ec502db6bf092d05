using Shortfall.Graph.Nodes;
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
    public void No_file_is_longer_than_a_summarys_block_and_a_releases_longer_files_are_told_apart()
    {
        using var project = new ToyProject();
        var toy = new Toy { Methods = "a", Replications = RowBlock.Size + 1 };
        project.Run(toy);
        var ours = ArchivedArtifact.AllOf(project.ScanOf(toy), project.Store).ToList();
        var released = ArchivedArtifact.AllOf(project.ScanOf(toy), project.Store, rowsPerFile: 1 << 20).ToList();

        var series = ours.Where(result => result.Node is Series);
        Assert.Equal([RowBlock.Size, 1], series.Select(result => result.File.Artifact.Range.Count));
        Assert.Equal(RowBlock.Size, ArchivedArtifact.RowsPerFileIn(IndexOf(ours)));
        Assert.Equal(1 << 20, ArchivedArtifact.RowsPerFileIn(IndexOf(released)));

        static ArchiveIndex IndexOf(List<ArchivedArtifact> results) =>
            new("", new Dictionary<string, string>(), new Origin(default), Preset: null, Studies: [])
            {
                Artifacts = results.ToDictionary(
                    each => each.Task,
                    each => ArchiveLayout.Store + each.File.Artifact.Path
                ),
            };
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
