using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Store;

public sealed class ArtifactStoreTests : IDisposable
{
    private static readonly Recipe Recipe = new("n=3", 1, "code");
    private static readonly ArtifactFile Sample = ArtifactFile.OfFrame(
        Stage.Simulate,
        Keys.OfSeries(Recipe),
        Recipe,
        new(0, 3),
        new([("value", new[] { 1.5, 2.5, 3.5 })])
    );

    private readonly ScratchFolder folder = new();

    private ArtifactStore Store => new(folder.Root);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_artifact_cut_at_any_byte_is_never_used() => AssertNeverUsed(length => Sample.Content[..length]);

    [Fact]
    public void An_artifact_with_any_byte_flipped_is_never_used() =>
        AssertNeverUsed(position =>
            [.. Sample.Content.Select((value, i) => (byte)(i == position ? value ^ (1 << (i % 8)) : value))]
        );

    [Fact]
    public void An_intact_artifact_under_another_name_is_never_used()
    {
        var renamed = Store.Add(Sample with { Artifact = Sample.Artifact with { Range = new(3, 6) } });
        Assert.Throws<LostArtifactException>(() => Store.Read(renamed));
    }

    [Fact]
    public void A_scan_does_not_hash_a_file_whose_size_and_time_are_as_when_it_was_checked()
    {
        var path = AddChecked();
        FolderContents.FlipByte(path, 10, silently: true);
        Assert.True(Store.FirstRowsOf(Recipe, 3).IsComplete);

        var wary = Store;
        wary.DistrustEarlierChecks();
        Assert.False(wary.FirstRowsOf(Recipe, 3).IsComplete);
    }

    [Fact]
    public void The_list_of_checked_files_may_be_cut_at_any_byte()
    {
        AddChecked();
        var path = Path.Combine(Store.Home, "checked");
        var content = File.ReadAllBytes(path);
        Assert.All(Enumerable.Range(0, content.Length), length =>
        {
            File.WriteAllBytes(path, content[..length]);
            Assert.True(Store.FirstRowsOf(Recipe, 3).IsComplete);
        });
    }

    [Theory]
    [InlineData("0-4 4-8", 8, "0-4 4-8", "")]
    [InlineData("0-4 4-8", 3, "0-4", "")]
    [InlineData("2-4 0-2 0-3 3-9", 8, "0-3 3-9", "")]
    [InlineData("0-5 3-8", 8, "0-5 3-8", "")]
    [InlineData("2-4 6-7 20-30", 9, "2-4 6-7", "0-2 4-6 7-9")]
    public void Any_stored_ranges_are_used(string stored, int replications, string pieces, string gaps)
    {
        var chunks = stored
            .Split(' ')
            .Select(text => Artifact.Parse(Stage.Simulate, Sample.Artifact.FileName.Replace("0-3", text))!);
        var cover = ArtifactSet.Of([.. chunks], replications);

        Assert.Equal((pieces, gaps), (Format(cover.Artifacts.Select(piece => piece.Range)), Format(cover.Gaps)));
        static string Format(IEnumerable<ReplicationRange> ranges) =>
            string.Join(' ', ranges.Select(range => $"{range.Start}-{range.End}"));
    }

    [Fact]
    public void A_key_is_the_SHA_256_of_the_documented_text() =>
        // printf 'shortfall 1 series\n3 n=3\n1\n4 code\n0 \n' | sha256sum
        Assert.Equal("587079c9460b7789825d0dd99b6c05a49f60aaf49bb3bf2292188fff6e7a8bf6", Keys.OfSeries(Recipe));

    [Fact]
    public void Text_cannot_move_from_one_field_of_a_key_to_the_next() =>
        Assert.NotEqual(Keys.OfSeries(new("", 1, "ab", "c")), Keys.OfSeries(new("", 1, "a", "bc")));

    private string AddChecked()
    {
        var writer = Store;
        writer.Add(Sample);
        Assert.Single(writer.ChunksOf(Recipe));
        writer.SaveChecks();
        return writer.PathOf(Sample.Artifact);
    }

    private void AssertNeverUsed(Func<int, byte[]> damage)
    {
        var path = AddChecked();
        for (var position = 0; position < Sample.Content.Length; position++)
        {
            using (var file = File.OpenWrite(path))
            {
                file.Write(damage(position));
                file.SetLength(file.Position);
            }

            var store = Store;
            Assert.Empty(store.FirstRowsOf(Recipe, 3).Artifacts);
            Assert.Equal([Sample.Artifact], Assert.Single(store.Damaged).Artifacts);
            Assert.Throws<LostArtifactException>(() => store.Read(Sample.Artifact));
        }
    }
}
