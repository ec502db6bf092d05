using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Store;

public sealed class PackTests : IDisposable
{
    // The index is found by its heading, which a user's text must not be able to imitate.
    private static readonly Recipe Recipe = new("label=shortfall-index 2\nx 0 1 y 5 z\n\n", Seed: 1, "code");

    private readonly ToyProject project = new();

    private string[] Files => Directory.GetFiles(project.Store.PathOf("v2/series"), "*.parquet");

    public void Dispose() => project.Dispose();

    [Fact]
    public void Artifacts_come_back_from_one_file_with_their_recipes()
    {
        Write(chunks: 3);

        var store = project.Store;
        Assert.Single(Files);
        Assert.Equal([0.5, 1.5, 2.5], store.Read(store.FirstRowsOf(Recipe, 3)).Column<double>("value"));
        Assert.Equal(MetadataOf(row: 2), store.ReadDescribed(store.ChunksOf(Recipe)[2])!.Metadata);
    }

    [Fact]
    public void A_flipped_byte_loses_the_artifact_that_it_is_in_or_all_if_it_is_in_the_footer()
    {
        Write(chunks: 2);
        var first = project.Artifacts(Stage.Simulate)[0].Slot!;
        var content = File.ReadAllBytes(Files[0]);
        for (var position = 0; position < content.Length; position++)
        {
            byte[] damaged = [.. content];
            damaged[position] ^= (byte)(1 << (position % 8));
            var intact =
                position >= first.Pack.FooterOffset ? ""
                : position < first.Length ? "1"
                : "0";
            Assert.Equal(intact, IntactRowsOf(damaged));
        }
    }

    [Fact]
    public void A_pack_that_is_cut_anywhere_or_has_grown_is_never_used()
    {
        Write(chunks: 2);
        var content = File.ReadAllBytes(Files[0]);
        Assert.All(Enumerable.Range(0, content.Length), length => Assert.Empty(IntactRowsOf(content[..length])));
        Assert.Empty(IntactRowsOf([0, .. content]));
        Assert.Empty(IntactRowsOf([.. content, 0]));
    }

    [Fact]
    public void Status_calls_it_damage_when_a_pack_cannot_say_what_it_held()
    {
        project.Run(new ToyOptions { Jobs = 1 }, new Toy());
        File.WriteAllBytes(Assert.Single(Files), []);

        Assert.Equal([Reason.Damaged], project.Stale(new Toy()).Select(stale => stale.Reason).Distinct());
        Assert.Equal(4, project.Run(new Toy()).Simulate.Ran);
        Assert.Contains("is damaged", Assert.Single(project.Warnings));
    }

    [Fact]
    public void A_reader_follows_an_artifact_that_gc_has_moved_to_another_pack()
    {
        project.Run(new ToyOptions { Jobs = 1 }, new Toy());
        var reader = project.Store;
        var chunks = reader.FirstRowsOf(new Toy().RecipeOf('x', 'a'), 8);

        project.Collect(new Toy { Methods = "a" });

        Assert.False(File.Exists(reader.PathOf(chunks.Artifacts[0])));
        Assert.Equal(8, reader.Read(chunks).Rows);
    }

    [Fact]
    public void An_hour_of_work_is_a_file_a_minute_and_a_crash_loses_at_most_a_fifth_of_it_or_that_minute()
    {
        var clock = new SteppedClock();
        var committed = 0;
        var writer = new PackWriter(project.Store, clock) { Committed = _ => committed++ };
        for (var chunk = 1; chunk <= 1800; chunk++)
        {
            clock.Seconds += 2;
            writer.Add(MetadataOf(chunk), FrameOf(chunk));
            writer.CommitIfDue();
            Assert.InRange(2 * (chunk - committed), 0, Math.Min(60, clock.Seconds / 5));
        }

        Assert.InRange(Files.Length, 60, 80);
        writer.Gather(() => { });
        Assert.Equal(1800, project.Artifacts(Stage.Simulate).Length);
    }

    private static ArtifactMetadata MetadataOf(int row) =>
        new(Stage.Simulate, Keys.OfSeries(Recipe), Recipe, new ReplicationRange(row, row + 1));

    private static Frame FrameOf(int row) => new([("value", new[] { row + 0.5 })]);

    private void Write(int chunks)
    {
        var writer = new PackWriter(project.Store);
        writer.Gather(() =>
        {
            for (var row = 0; row < chunks; row++)
                writer.Add(MetadataOf(row), FrameOf(row));
        });
    }

    /// <summary>Gives the pack this content, and lists the rows that a new process would use.</summary>
    private string IntactRowsOf(byte[] content)
    {
        using (var file = File.OpenWrite(Files[0]))
        {
            file.Write(content);
            file.SetLength(content.Length);
        }

        var store = project.Store;
        var rows = string.Concat(store.ChunksOf(Recipe).Select(chunk => chunk.Range.Start));
        Assert.Single(store.Damaged);
        return rows;
    }
}
