using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Shortfall.Graph.Store;

namespace Shortfall.EndToEnd.Tests.Archives;

public sealed class ArchiveTests : IDisposable
{
    private const string Manifest = """
        title: A small study
        kind: accuracy
        seed: 1
        replications: 300
        tail: upper
        grid:
          distribution:
            - student-t(df=4)
            - empirical(file="../data/my losses.csv", as=losses)
          n: 100
          level: 0.95
        methods: { Historical: historical }
        presets:
          quick: { replications: 100 }
        """;

    private readonly ScratchFolder project = NewProject();
    private readonly ScratchFolder referee = new();

    private string Zip => referee.PathOf("study.zip");

    [Fact]
    public void Making_one_leaves_no_garbage_in_the_store()
    {
        project.Run("archive", "--to", Zip).Succeeded();
        Assert.Empty(project.Run("gc", "--dry-run", "--json").Succeeded().Json["paths"]!.AsArray());
    }

    [Fact]
    public void Restored_into_an_empty_folder_it_renders_the_same_bytes_and_simulates_nothing()
    {
        project.Write("experiments/templates/report.md.sbn", "My own template");
        project.Run("report").Succeeded();
        project.Run("archive", "--to", Zip).Succeeded();
        var original = FolderContents.Of(project.PathOf("reports"));
        Directory.Delete(project.PathOf("data"), recursive: true);

        Assert.True((bool)referee.Run("restore", Zip, "--to", ".", "--json").Succeeded().Json["current"]!);
        Assert.Equal(original, FolderContents.Of(referee.PathOf("reports")));
        Directory.Delete(referee.PathOf("reports"), recursive: true);
        var stages = referee.Run("report", "--json").Succeeded().Json["stages"]!;

        Assert.Equal(
            (0, 0, 1),
            ((int)stages["simulate"]!["ran"]!, (int)stages["summarize"]!["ran"]!, (int)stages["render"]!["ran"]!)
        );
        Assert.Equal(original, FolderContents.Of(referee.PathOf("reports")));
        Assert.StartsWith(
            "My own template",
            File.ReadAllText(referee.PathOf("reports/small/report.md")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Its_bytes_depend_neither_on_the_folder_nor_on_the_history_of_the_store()
    {
        project.Run("archive", "--to", Zip, "--jobs", "1").Succeeded();

        using var other = NewProject();
        other.Run("report", "--preset", "quick").Succeeded();
        other.Write(
            "more.yaml",
            Manifest.Replace("300", "700", StringComparison.Ordinal).Replace("../", "", StringComparison.Ordinal)
        );
        other.Run("report", "more.yaml").Succeeded();
        other.Run("archive", "--to", "again.zip", "--jobs", "3").Succeeded();

        Assert.Equal(File.ReadAllBytes(Zip), File.ReadAllBytes(other.PathOf("again.zip")));
    }

    [Theory]
    [InlineData("data/my losses.csv")]
    [InlineData("reports/small/results.csv")]
    [InlineData(".shortfall/v1/series/")]
    public void With_one_byte_changed_verify_names_the_file_and_restore_writes_nothing(string start)
    {
        project.Run("archive", "--to", Zip).Succeeded();
        referee.Run("verify", Zip).Succeeded();
        var (name, content) = Archived.Files(Zip).First(file => file.Key.StartsWith(start, StringComparison.Ordinal));
        var bytes = File.ReadAllBytes(Zip);
        bytes[bytes.AsSpan().IndexOf(content) + (content.Length / 2)] ^= 1;
        File.WriteAllBytes(Zip, bytes);

        var verified = referee.Run("verify", "study.zip", "--json");
        Assert.Equal((1, name), (verified.ExitCode, (string?)verified.Json["problems"]![0]!["file"]));
        Assert.Contains($"study.zip: {name} does not match", verified.Error, StringComparison.Ordinal);
        Assert.Equal(1, referee.Run("restore", Zip, "--to", "restored").ExitCode);
        Assert.False(Directory.Exists(referee.PathOf("restored")));
    }

    [Fact]
    public void Recomputing_gives_the_same_bits_under_the_archived_preset()
    {
        project.Run("archive", "--preset", "quick", "--to", Zip).Succeeded();
        var recomputed = referee.Run("verify", Zip, "--recompute", "--json").Succeeded().Json["recomputed"]!;

        Assert.Equal(
            Archived.Files(Zip).Keys.Count(name => Path.GetExtension(name) == ".parquet"),
            (int)recomputed["identical"]!
        );
        var advice = referee.Run("restore", Zip, "--to", "here").Out;
        Assert.Contains("shortfall report --preset quick --out reports", advice, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_recomputing_finds_a_forged_replication_and_a_forged_report()
    {
        project.Run("archive", "--to", Zip).Succeeded();
        var series = Archived.Files(Zip).Keys.First(name => name.Contains("/series/", StringComparison.Ordinal));
        Archived.Forge(Zip, files =>
        {
            var (frame, artifactMetadata) = ParquetFormat.Decode(files[series]);
            frame.Columns.Select(column => column.Values).OfType<double[]>().First()[7] *= 1.0001;
            files[series] = ParquetFormat.Encode(frame, artifactMetadata);
            files["reports/small/report.md"] = "Our method wins."u8.ToArray();
        });

        referee.Run("verify", Zip).Succeeded();
        var outcome = referee.Run("verify", Zip, "--recompute", "--json");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(
            [series, "reports/small/report.md"],
            outcome.Json["problems"]!.AsArray().Select(problem => (string?)problem!["file"])
        );
        Assert.Contains("in row 7", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_data_file_that_is_named_by_an_absolute_path_is_packed()
    {
        Archived.Edit(project.PathOf("experiments/small.yaml"), "..", project.Root.Replace('\\', '/'));
        Assert.Contains(
            "has become external/",
            project.Run("archive", "--to", Zip).Succeeded().Error,
            StringComparison.Ordinal
        );
        Directory.Delete(project.PathOf("data"), recursive: true);

        referee.Run("restore", Zip, "--to", ".").Succeeded();
        Assert.Equal(0, (int)referee.Run("report", "--json").Succeeded().Json["stages"]!["simulate"]!["ran"]!);
        Assert.DoesNotContain(
            Path.GetFileName(project.Root),
            File.ReadAllText(Zip, Encoding.Latin1),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_crate_links_only_to_what_it_describes_and_describes_every_file()
    {
        project.Run("archive", "--to", Zip).Succeeded();
        var files = Archived.Files(Zip);
        var crate = JsonNode.Parse(files["ro-crate-metadata.json"])!;
        var entities = crate["@graph"]!
            .AsArray()
            .ToDictionary(entity => (string)entity!["@id"]!, entity => entity!.AsObject());

        // What RO-Crate 1.1 requires of the metadata descriptor and the root data entity.
        Assert.Equal("https://w3id.org/ro/crate/1.1/context", (string?)crate["@context"]);
        Assert.Equal(
            "https://w3id.org/ro/crate/1.1",
            (string?)entities["ro-crate-metadata.json"]["conformsTo"]!["@id"]
        );
        var root = entities[(string)entities["ro-crate-metadata.json"]["about"]!["@id"]!];
        Assert.Equal(("Dataset", "A small study"), ((string?)root["@type"], (string?)root["name"]));
        Assert.All(["description", "datePublished", "license"], key => Assert.NotEmpty((string)root[key]!));

        var links = entities
            .Values.SelectMany(entity => entity.Where(member => member.Key != "conformsTo"))
            .SelectMany(member => member.Value as JsonArray ?? (IEnumerable<JsonNode?>)[member.Value])
            .OfType<JsonObject>();
        Assert.All(links, link => Assert.Contains((string)link["@id"]!, entities));
        Assert.Contains("data/my%20losses.csv", entities);
        Assert.Equal(
            files
                .Keys.Select(name => name.StartsWith(".shortfall/", StringComparison.Ordinal) ? ".shortfall/" : name)
                .ToHashSet(),
            [
                .. root["hasPart"]!.AsArray().Select(part => Uri.UnescapeDataString((string)part!["@id"]!)),
                "ro-crate-metadata.json",
            ]
        );
        Assert.Equal(
            ["experiments/small.yaml", "data/my%20losses.csv"],
            entities["#run-small"]["object"]!.AsArray().Select(input => (string?)input!["@id"])
        );
        var programs = entities.Values.Where(entity => (string?)entity["@type"] == "SoftwareApplication");
        Assert.All(programs, program =>
            Assert.True(Uri.IsWellFormedUriString((string?)program["url"], UriKind.Absolute))
        );
        Assert.DoesNotContain("1980", (string?)root["datePublished"], StringComparison.Ordinal);
        Assert.Equal("5.0.0", (string?)entities["#MathNet.Numerics"]["version"]);
    }

    [Fact]
    public void It_records_the_pinned_compiler()
    {
        project.Run("archive", "--to", Zip).Succeeded();
        var properties = XDocument.Load(Repository.PathOf("Directory.Build.props"));

        var index = JsonNode.Parse(Archived.Files(Zip)["archive.json"])!;
        Assert.Equal(properties.Descendants("CompilerVersion").Single().Value, (string?)index["compiler"]);
    }

    [Fact]
    public void A_row_that_is_left_out_of_this_versions_report_is_a_difference()
    {
        const string Results = "reports/small/results.csv";
        project.Run("archive", "--to", Zip).Succeeded();
        Archived.Forge(Zip, files =>
        {
            var lines = Encoding.UTF8.GetString(files[Results]).Split('\n').ToList();
            lines.RemoveAt(1);
            files[Results] = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        });

        var outcome = referee.Run("verify", Zip, "--recompute");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains($"{Results} differs", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Restore_overwrites_nothing()
    {
        project.Run("archive", "--to", Zip).Succeeded();
        var mine = referee.Write("restored/README.md", "mine");
        var outcome = referee.Run("restore", Zip, "--to", "restored");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("README.md exists with other contents", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(["README.md"], FolderContents.Of(referee.PathOf("restored")).Keys);
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Theory]
    [InlineData(2, "ends in .zip", "archive", "--to", "experiments/small.yaml")]
    [InlineData(2, "no such file", "verify", "missing.zip")]
    [InlineData(2, "is a folder", "verify", "data")]
    [InlineData(1, "not a zip file", "verify", "experiments/small.yaml")]
    [InlineData(2, "not a zip file", "restore", "experiments/small.yaml", "--to", "restored")]
    public void A_mistake_is_explained(int exitCode, string message, params string[] arguments)
    {
        var outcome = project.Run(arguments);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        project.Dispose();
        referee.Dispose();
    }

    private static ScratchFolder NewProject()
    {
        var folder = new ScratchFolder();
        folder.Write("experiments/small.yaml", Manifest);
        folder.Write("data/my losses.csv", File.ReadAllText(Repository.PathOf("tests/reference/sample-losses.csv")));
        return folder;
    }
}
