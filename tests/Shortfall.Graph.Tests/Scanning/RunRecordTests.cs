using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;

namespace Shortfall.Graph.Tests.Scanning;

public sealed class RunRecordTests : IDisposable
{
    private readonly ToyProject project = new();
    private readonly StudyGraph study;

    public RunRecordTests()
    {
        study = project.Plan(new Toy("a b") { Data = "a\tb\n%41", Total = new() })[0] with
        {
            Preset = "quick",
            Files = [new StudyFile(project.Folder.PathOf("100%41.csv"), FileRole.Data, "digest")],
        };
        RunRecord.Save(project.Store, study, Scan.OfEmptyStore([study]));
    }

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_record_survives_odd_text()
    {
        var record = RunRecord.Find(project.Store, study)!;

        Assert.Equal(study.Manifest, record.Manifest);
        Assert.Equal([(study.Files[0].Path, "digest")], record.Files);
        Assert.Equal(study.Nodes.Select(RecordedNode.Of), record.Nodes);
    }

    [Fact]
    public void Each_preset_has_its_own_record() =>
        Assert.Null(RunRecord.Find(project.Store, study with { Preset = "full" }));

    [Fact]
    public void A_record_may_be_cut_at_any_byte()
    {
        var path = Assert.Single(Directory.GetFiles(project.Store.RunsFolder));
        var content = File.ReadAllBytes(path);
        Assert.All(Enumerable.Range(0, content.Length), length =>
        {
            File.WriteAllBytes(path, content[..length]);
            var whole = RunRecord.Find(project.Store, study)?.Nodes.SkipLast(1).ToList() ?? [];
            Assert.Equal(study.Nodes.Take(whole.Count).Select(RecordedNode.Of), whole);
        });
    }
}
