using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Tests.Manifests;

public sealed class ManifestSchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(ManifestSchema.Generate());

    // The manual's first example.
    private static readonly string Example = File.ReadAllText(Repository.PathOf("docs/manifests.md")).Split("```")[1][
        "yaml".Length..
    ];

    public static TheoryData<string> Studies =>
        [.. Directory.GetFiles(Repository.PathOf("experiments"), "*.yaml").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Studies))]
    public void Every_study_is_valid_for_the_reader_and_the_schema(string name)
    {
        var path = Repository.PathOf($"experiments/{name}");
        Assert.NotEmpty(StudyReader.Read(path).Plan.Summaries);
        Assert.True(Accepts(File.ReadAllText(path)));
    }

    [Fact]
    public void The_manual_s_example_is_valid()
    {
        Assert.Equal(8, StudyRunner.Read(Example).Plan.Summaries.Count);
        Assert.True(Accepts(Example));
    }

    [Fact]
    public void The_readme_s_example_is_valid_and_its_table_is_the_report_s()
    {
        var readme = File.ReadAllText(Repository.PathOf("README.md"));
        Assert.Equal(6, StudyRunner.Read(readme.Split("```yaml")[1].Split("```")[0]).Plan.Summaries.Count);
        var table = readme.Split("\n\n").Single(block => block.StartsWith("| *n* |", StringComparison.Ordinal));
        Assert.Contains(table, File.ReadAllText(Repository.PathOf("reports/bootstrap-student-t/report.md")));
    }

    [Theory]
    [InlineData("seed:", "sead:")]
    [InlineData("level:", "confidence:")]
    [InlineData("tail: upper", "tail: left")]
    [InlineData("gpd(", "gdp(")]
    [InlineData("2000", "-1")]
    public void The_schema_refuses_slips(string part, string slip) =>
        Assert.False(Accepts(Example.Replace(part, slip)));

    private static bool Accepts(string yaml) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(AsEditorsRead(YamlReader.Read(yaml, "")))).IsValid;

    private static JsonNode? AsEditorsRead(Element element) =>
        element switch
        {
            Mapping mapping => new JsonObject(
                mapping.Entries.Select(entry => KeyValuePair.Create(entry.Key.Value, AsEditorsRead(entry.Value)))
            ),
            Sequence sequence => new JsonArray([.. sequence.Elements.Select(AsEditorsRead)]),
            Scalar { IsPlain: true, Value: "true" or "false" } => element.Flag(),
            Scalar { IsPlain: true } scalar when double.TryParse(scalar.Value, out var number) => number,
            _ => element.Text(),
        };
}
