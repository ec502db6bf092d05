using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Shortfall.EndToEnd.Tests.Release;

/// <summary>What users' manifests and scripts rely on. A later version may add to all of it.</summary>
public sealed class ReleasedInterfaceTests
{
    public static TheoryData<string> Releases => Released.All;

    [Theory]
    [InlineData(Released.First, 23)]
    [InlineData(Released.Second, 28)]
    public void Its_manifests_are_valid(string release, int count)
    {
        using var project = Released.Unpack(release, "experiments.zip");

        Assert.Equal(count, Directory.GetFiles(project.PathOf("experiments"), "*.yaml").Length);
        project.Run("report", "--until", "validate").Succeeded();
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_commands_have_all_their_options(string release)
    {
        using var folder = new ScratchFolder();
        Assert.All(File.ReadAllLines(Released.PathOf(release, "commands.txt")), line =>
        {
            var words = line.Split(' ');
            var help = folder.Run(words[0], "--help").Succeeded().Out;

            Assert.Contains($" {words[0]} ", help.Split("Usage:")[1].Split("\n")[1], StringComparison.Ordinal);
            Assert.All(words[1..], option => Assert.Matches($@"(?m)^  (-\S+, )*{option}[ ,]", help));
        });
    }

    // No help lists these. Given no value, an option that is gone would be refused as unknown.
    [Fact]
    public void Its_hidden_options_still_take_a_value()
    {
        using var folder = new ScratchFolder();
        Assert.All(File.ReadAllLines(Released.PathOf(Released.Second, "hidden.txt")), line =>
        {
            var words = line.Split(' ');
            var error = folder.Run(words).Error;

            Assert.Contains($"argument missing for option: '{words[1]}'", error, StringComparison.Ordinal);
        });
    }

    // This reads the build's source, which these tests do not compile. The toolchain tests run its targets.
    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_build_targets_and_parameters_are_declared(string release)
    {
        var files = Directory.GetFiles(Repository.PathOf("build"), "*.cs");
        var source = string.Concat(files.Select(File.ReadAllText));
        var targets = Regex.Matches(source, @"public Target (\w+) =>").Select(match => match.Groups[1].Value);
        var parameters = Regex
            .Matches(source, @"\[Parameter\b[^{]*?(\w+) \{ get;")
            .Select(match => "--" + match.Groups[1].Value.ToLowerInvariant());
        var parametersOfNuke = Regex
            .Matches(source, @"new\(""(\w+)"", typeof\(")
            .Select(match => "--" + match.Groups[1].Value);

        var released = File.ReadAllLines(Released.PathOf(release, "build.txt"));
        Assert.Empty(released.Except([.. targets, .. parameters, .. parametersOfNuke]));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_commands_give_the_same_exit_codes_and_every_JSON_field_with_its_type(string release)
    {
        using var project = Released.Inputs(release);
        var recordings = JsonNode.Parse(File.ReadAllText(Released.PathOf(release, "outputs.json")))!.AsArray();

        Assert.All(recordings, recording =>
        {
            var outcome = project.Run(((string)recording!["command"]!).Split(' '));

            Assert.Equal((int)recording["exit"]!, outcome.ExitCode);
            Assert.Empty(FieldsOf(recording["output"]).Except(FieldsOf(outcome.Json)));
        });
    }

    [Theory]
    [InlineData(Released.First, 5)]
    [InlineData(Released.Second, 8)]
    public void The_summaries_of_its_reports_keep_every_JSON_field_with_its_type(string release, int count)
    {
        using var released = Released.Unpack(release, "project.zip");
        using var project = Released.Inputs(release);
        project.Run("report").Succeeded();

        var summaries = Directory.GetFiles(released.Root, "summary.json", SearchOption.AllDirectories);
        Assert.Equal(count, summaries.Length);
        Assert.All(summaries, summary =>
        {
            var before = JsonNode.Parse(File.ReadAllText(summary));
            var now = JsonNode.Parse(File.ReadAllText(project.PathOf(Path.GetRelativePath(released.Root, summary))));
            Assert.Empty(FieldsOf(before).Except(FieldsOf(now)));
        });
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Estimate_keeps_every_CSV_column_with_its_type(string release)
    {
        using var project = Released.Inputs(release);
        var output = project.Run("estimate", "experiments/data/prices.csv", "--csv").Succeeded().Out;

        var now = ColumnsOf(project.Write("estimate.csv", output));
        Assert.Empty(ColumnsOf(Released.PathOf(release, "estimate.csv")).Except(now));
    }

    [Theory]
    [InlineData("export-accuracy.csv", "export process --preset quick --to")]
    [InlineData("export-backtest.csv", "export backtest --preset quick --to")]
    [InlineData("export-coverage.csv", "export coverage --preset quick --to")]
    [InlineData("forecasts.csv", "backtest experiments/data/prices.csv --method historical --window 250 --forecasts")]
    public void A_written_table_keeps_every_CSV_column_with_its_type(string name, string command)
    {
        using var project = Released.Inputs(Released.Second);
        project.Run([.. command.Split(' '), name]).Succeeded();

        var now = ColumnsOf(project.PathOf(name));
        Assert.Empty(ColumnsOf(Released.PathOf(Released.Second, name)).Except(now));
    }

    /// <summary>The path of each field, as in "$.results[].es", and again with its type unless it is null.</summary>
    private static List<string> FieldsOf(JsonNode? node, string path = "$")
    {
        if (node is null)
            return [path];

        var kind = node.GetValueKind();
        var type = kind is JsonValueKind.True or JsonValueKind.False ? "Boolean" : kind.ToString();
        List<string> fields = [path, $"{path}: {type}"];
        if (kind == JsonValueKind.Object)
            fields.AddRange(node.AsObject().SelectMany(member => FieldsOf(member.Value, $"{path}.{member.Key}")));
        if (kind == JsonValueKind.Array)
            fields.AddRange(node.AsArray().SelectMany(item => FieldsOf(item, $"{path}[]")));
        return fields;
    }

    /// <summary>Each column with the types that it holds, as in "es: number".</summary>
    private static IEnumerable<string> ColumnsOf(string path)
    {
        foreach (var (column, text) in CsvFile.Rows(path).SelectMany(row => row))
        {
            yield return column;
            var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out _);
            if (text != "")
                yield return isNumber ? $"{column}: number" : $"{column}: text";
        }
    }
}
