using System.Text;
using System.Text.Json.Nodes;
using Shortfall.EndToEnd.Tests.Cache;
using Shortfall.Graph;
using Shortfall.Graph.Store;

namespace Shortfall.EndToEnd.Tests.Archives;

/// <summary>What an archive says about itself and its artifacts is checked like its numbers.</summary>
public sealed class SelfDescriptionTests : IDisposable
{
    private const string Index = "archive.json";

    private static readonly Lazy<byte[]> Honest = new(() =>
    {
        using var project = new ScratchFolder();
        new SmallStudy { Replications = 20 }.WriteTo(project);
        project.Run("archive", "--to", "a.zip").Succeeded();
        return File.ReadAllBytes(project.PathOf("a.zip"));
    });

    private readonly ScratchFolder folder = new();

    public SelfDescriptionTests() => File.WriteAllBytes(Zip, Honest.Value);

    private string Zip => folder.PathOf("a.zip");

    [Theory]
    [InlineData("/series/")]
    [InlineData("/summaries/")]
    public void Artifacts_that_have_swapped_their_keys_fail(string shelf)
    {
        Archived.Forge(Zip, files =>
        {
            var names = files.Keys.Where(name => name.Contains(shelf)).Take(2).ToList();
            var keys = names.ConvertAll(name => ParquetFormat.Decode(files[name]).Metadata.Key);
            EditMetadata(files, names[0], metadata => metadata with { Key = keys[1] });
            EditMetadata(files, names[1], metadata => metadata with { Key = keys[0] });
        });

        Assert.Equal(2, Problems().Count(cause => cause.Contains("has a key that is not that of")));
    }

    [Theory]
    [InlineData("seed", "does not describe itself")]
    [InlineData("range", "does not describe itself")]
    [InlineData("code", "has a key that is not")]
    public void An_artifact_with_other_metadata_fails(string field, string cause)
    {
        Archived.Forge(Zip, files => EditMetadata(files, Archived.Summaries(files)[0], metadata => field switch
                {
                    "seed" => metadata with { Recipe = metadata.Recipe with { Seed = 2 } },
                    "code" => metadata with { Recipe = metadata.Recipe with { Code = "other" } },
                    _ => metadata with { Range = new ReplicationRange(0, 40) },
                }));

        Assert.Contains(cause, Assert.Single(Problems()));
    }

    // After the dot of the store's folder come the key, the range, the digest of the values and the checksum.
    [Theory]
    [InlineData(2, "0-40")]
    [InlineData(3, "0123456789abcdef")]
    [InlineData(4, "0123456789abcdef")]
    public void An_artifact_with_another_name_fails(int part, string text)
    {
        Archived.Forge(Zip, files =>
        {
            var name = Archived.Summaries(files)[0];
            Archived.Rename(files, name, name.Replace(name.Split('.')[part], text));
        });

        Assert.Contains("does not have the name", Assert.Single(Problems()));
    }

    [Fact]
    public void A_summary_of_this_code_may_not_have_other_marks()
    {
        Archived.Forge(Zip, files => Archived.EditFrame(files, Archived.Summaries(files)[0], frame =>
            {
                frame.Column<int>("marks")[0] ^= 1;
                return frame;
            }));

        Assert.Contains("marks in row 0", Assert.Single(Problems()));
    }

    [Fact]
    public void A_summary_that_is_rounded_otherwise_passes()
    {
        Archived.Forge(Zip, files => Archived.EditFrame(files, Archived.Summaries(files)[0], frame =>
            {
                frame.Column<double>("value")[0] *= 1 + 1e-15;
                return frame;
            }));

        var found = Recompute().Succeeded().Json["recomputed"]!;
        Assert.Equal(1, (int)found["rounded"]!);
        Assert.Empty(found["unconfirmed"]!.AsArray());
    }

    [Fact]
    public void A_second_row_group_fails()
    {
        RewriteSummary(rowGroups: 2, metadata => { });

        Assert.Contains("further rows", Assert.Single(Problems()));
    }

    [Fact]
    public void Further_metadata_is_unconfirmed()
    {
        RewriteSummary(rowGroups: 1, metadata => metadata["finding"] = "Ours wins.");

        Assert.EndsWith("does not write: finding", (string?)Assert.Single(Unconfirmed())!["cause"]);
    }

    [Theory]
    [InlineData("\"artifacts\": {", "\"artifacts\": { \"another task\": \"README.md\",", "lists a result that")]
    [InlineData("\"title\": \"", "\"title\": \"Not ", "does not list the studies")]
    [InlineData("\"name\": \"", "\"name\": \"not-", "does not list the studies")]
    [InlineData("\"commit\": null", "\"commit\": \"Ours wins.\"", "is not as Shortfall writes it")]
    [InlineData("\"preset\":", "\"preset\": \"quick\", \"preset\":", "is not as Shortfall writes it")]
    public void An_index_that_says_something_else_fails(string old, string forged, string cause)
    {
        Archived.Forge(Zip, files => Archived.EditText(files, Index, text => text.Replace(old, forged)));

        Assert.Contains(cause, Assert.Single(Problems()));
    }

    [Fact]
    public void Further_fields_and_other_versions_in_the_index_are_unconfirmed()
    {
        Archived.Forge(Zip, files => Archived.EditIndex(files, index =>
            {
                index["compiler"] = "1.0";
                index["finding"] = "Ours wins.";
            }));

        Assert.EndsWith("compiler and finding", (string?)Assert.Single(Unconfirmed())!["cause"]);
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("ro-crate-metadata.json")]
    public void An_edited_description_fails_and_under_another_renderer_is_unconfirmed(string name)
    {
        Archived.Forge(Zip, files => files[name] = Encoding.UTF8.GetBytes("Ours wins."));
        Assert.Equal(["differs from what this build writes"], Problems());

        Archived.Forge(Zip, files => Archived.EditIndex(files, index => index["studies"]![0]!["renderer"] = "other"));
        Assert.Equal(name, (string?)Assert.Single(Unconfirmed())!["file"]);
    }

    public void Dispose() => folder.Dispose();

    private static void EditMetadata(
        Dictionary<string, byte[]> files,
        string name,
        Func<ArtifactMetadata, ArtifactMetadata> edit
    ) => Archived.EditArtifact(files, name, artifact => artifact with { Metadata = edit(artifact.Metadata) });

    /// <summary>Writes a summary's file in a way that Shortfall does not, under a name with its checksum.</summary>
    private void RewriteSummary(int rowGroups, Action<Dictionary<string, string>> editMetadata) =>
        Archived.Forge(Zip, files =>
        {
            var name = Archived.Summaries(files)[0];
            var frame = ParquetFormat.Decode(files[name]).Frame;
            var metadata = ParquetFormat.CreateReader(new MemoryStream(files[name])).CustomMetadata.ToDictionary();
            editMetadata(metadata);

            using var stream = new MemoryStream();
            var writer = new RowGroupWriter(frame, stream);
            for (var i = 0; i < rowGroups; i++)
                writer.Write(frame);
            writer.WriteFooter(metadata);

            var checksum = Digests.Checksum(files[name]);
            files[name] = stream.ToArray();
            Archived.Rename(files, name, name.Replace(checksum, Digests.Checksum(files[name])));
        });

    private Outcome Recompute() => folder.Run("verify", Zip, "--recompute", "--json");

    private List<string> Problems() =>
        [.. Recompute().Json["problems"]!.AsArray().Select(problem => (string)problem!["cause"]!)];

    private JsonArray Unconfirmed() => Recompute().Succeeded().Json["recomputed"]!["unconfirmed"]!.AsArray();
}
