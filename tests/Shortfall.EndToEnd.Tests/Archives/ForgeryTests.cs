using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Shortfall.EndToEnd.Tests.Cache;
using Shortfall.EndToEnd.Tests.Release;
using Shortfall.Graph;
using Shortfall.Graph.Store;

namespace Shortfall.EndToEnd.Tests.Archives;

/// <summary>An archive does not decide how much of it is checked, nor makes Shortfall read outside it.</summary>
public sealed class ForgeryTests : IDisposable
{
    private const string Report = "reports/small/";
    private const string Manifest = "experiments/small.yaml";

    private const string JournalLayout =
        "fragments: [md, csv]\ntables: { name: t, metrics: mse, percent: true, errors: below }";

    private static readonly Lazy<byte[]> Honest = new(() => Archive(template: null));

    private readonly ScratchFolder folder = new();

    public ForgeryTests() => File.WriteAllBytes(Zip, Honest.Value);

    private string Zip => folder.PathOf("a.zip");

    [Fact]
    public void Another_renderer_alone_changes_nothing()
    {
        Forge(_ => { });
        Assert.Empty(Recompute(exitCode: 0)["recomputed"]!["unconfirmed"]!.AsArray());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Studies_that_the_index_leaves_out_fail(int kept)
    {
        Forge(files => Archived.EditIndex(files, index => index["studies"]!.AsArray().RemoveRange(kept, 2 - kept)));
        Assert.Contains(Report + "results.csv", Names(Recompute(exitCode: 1)["recomputed"]!["unconfirmed"]));
    }

    [Theory]
    [InlineData("report.md", @"(?<=\| [^|\n]*\| \**)0\.", "7.")]
    [InlineData("report.html", @"(?<=<td[^>]*>(<b>)?)0", "7")]
    [InlineData("tables/mse.tex", @"0(?=\}?&)", "7")]
    [InlineData("report.md", @"(?m)^(\|[^|]*\|)([^|]*\(0\.[^|]*\|)([^|]*\(0\.[^|]*\|)", "$1$3$2")]
    [InlineData("report.md", @"\z", "\n| Our method | MSE |\n|---|---|\n| Ours | 0.7654 (0.0012) |\n")]
    [InlineData("report.tex", "seed 1", "seed 7")]
    [InlineData("values.tex", @"\{2\}", "{7}")]
    [InlineData("values.json", "\"value\": 2,", "\"value\": 7,")]
    [InlineData("summary.json", @"(?<=""headline"": ""[^0-9]*)[0-9]", "7")]
    [InlineData("summary.json", "200", "20000")]
    [InlineData("results.csv", @"(?m)^.*,plus,mse,.*\n", "")]
    [InlineData("results.csv", @"(?m)^.*,mse,.*\n", "")]
    [InlineData("results.csv", @"(?m)^.*,plus,mse,.*\n", "$0$0")]
    public void An_edited_number_fails_under_another_renderer(string name, string pattern, string replacement)
    {
        Forge(files => Archived.EditText(files, Report + name, text => Regex.Replace(text, pattern, replacement)));
        Assert.Contains(Report + name, Names(Recompute(exitCode: 1)["problems"]));
    }

    [Theory]
    [InlineData("reports/other/tables/t.md")]
    [InlineData("reports/other/tables/t.csv")]
    public void An_edited_number_in_a_fragment_fails(string name)
    {
        Forge(files =>
            Archived.EditText(files, name, text => Regex.Replace(text, @"[0-9]\.[0-9]+(?!.*[a-z])", "777.7"))
        );
        Assert.Equal([name], Names(Recompute(exitCode: 1)["problems"]));
    }

    [Theory]
    [InlineData("reports/extra/results.csv")]
    [InlineData("Reports/more.html")]
    [InlineData("reports/small/final.csv")]
    public void A_report_that_no_study_gives_fails(string name)
    {
        Forge(files => files[name] = files[Report + "results.csv"]);
        Assert.Equal([name], Names(Recompute(exitCode: 1)["problems"]));
    }

    [Theory]
    [InlineData("reports/small/report.md")]
    [InlineData("paper/results.md")]
    public void What_cannot_be_checked_is_named(string name)
    {
        Forge(files => files[name] = "Our method has an MSE of 0.001."u8.ToArray());
        Assert.Equal([name], Names(Recompute(exitCode: 0)["recomputed"]!["unconfirmed"]));
        Assert.Contains($"unconfirmed: {name} ", folder.Run("verify", Zip, "--recompute").Out);
    }

    [Fact]
    public void An_artifact_that_is_left_out_fails()
    {
        Forge(files => files.Remove(Archived.Summaries(files)[0]));
        Assert.Equal(["archive.json"], Names(Recompute(exitCode: 1)["problems"]));
    }

    [Fact]
    public void A_method_that_is_left_out_of_summaries_and_of_the_table_fails()
    {
        Forge(files =>
        {
            Archived.EditText(files, Report + "results.csv", text => Regex.Replace(text, "(?m)^.*,plus,.*\n", ""));
            foreach (var name in Archived.Summaries(files))
            {
                var frame = ParquetFormat.Decode(files[name]).Frame;
                var methods = frame.Column<string>("method");
                var kept = Enumerable.Range(0, frame.Rows).Where(row => !methods[row].Contains("plus"));
                Archived.EditFrame(files, name, _ => Archived.Pick(frame, kept));
            }
        });
        Assert.Contains(Report + "results.csv", Names(Recompute(exitCode: 1)["problems"]));
    }

    [Fact]
    public void A_series_without_its_estimates_fails()
    {
        Forge(files =>
        {
            var name = files.Keys.First(name => name.Contains("/series/"));
            Archived.EditFrame(files, name, frame => new Frame([frame.Columns[1]]));
        });
        Assert.Contains("its columns are not estimate", Recompute(exitCode: 1)["problems"]!.ToString());
    }

    [Theory]
    [InlineData("The MSE is 0.001.", 0)]
    [InlineData("| Method | MSE |\n|---|---|\n| Ours | 0.7654 (0.0012) |", 1)]
    public void An_archives_own_template_confirms_nothing(string template, int exitCode)
    {
        File.WriteAllBytes(Zip, Archive(template));
        Assert.Contains(Report + "report.md", Names(Recompute(exitCode)["recomputed"]!["unconfirmed"]));
    }

    [Fact]
    public void An_edited_number_fails_in_the_releases_own_tables()
    {
        File.Copy(Released.PathOf(Released.First, "archive.zip"), Zip, overwrite: true);
        string[] names = ["report.html", "report.md", "tables/mse.tex"];
        Archived.Forge(Zip, files =>
        {
            foreach (var name in names)
                Archived.EditText(files, $"reports/accuracy/{name}", text => text.Replace(".336", ".337"));
        });
        Assert.Equal(names.Select(name => $"reports/accuracy/{name}"), Names(Recompute(exitCode: 1)["problems"]));
    }

    [Theory]
    [InlineData(Manifest, "published: ../../private.csv")]
    [InlineData(Manifest, "published: ../private.csv")]
    [InlineData(Manifest, "published: FOLDER/private.csv")]
    [InlineData(Manifest, "presets: { p: { grid: { distribution: 'empirical(file=\"FOLDER/private.csv\")' } } }")]
    [InlineData("experiments/templates/report.md.sbn", "{{ include 'FOLDER/private.csv' }}")]
    public void No_file_outside_the_archive_is_read(string name, string added)
    {
        const string Secret = "method,metric,value,source\nfloor,mse,SECRET,SECRET\n";
        string[] secrets = [folder.Write("private.csv", Secret), folder.Write("to/private.csv", Secret)];
        var line = Encoding.UTF8.GetBytes($"\n{added.Replace("FOLDER", folder.Root.Replace('\\', '/'))}\n");
        Forge(files => files[name] = [.. files.GetValueOrDefault(name, []), .. line]);

        Outcome[] outcomes =
        [
            folder.Run("verify", Zip, "--recompute"),
            folder.Run("restore", Zip, "--to", "to", "--render"),
            folder.Run("restore", Zip, "--to", "plain"),
        ];

        Assert.Equal([false, false, true], outcomes.Select(outcome => outcome.ExitCode == 0));
        Assert.All(outcomes, outcome => Assert.DoesNotContain("SECRET", outcome.Out + outcome.Error));
        var written = Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories).Except(secrets);
        Assert.All(written, file => Assert.DoesNotContain("SECRET", File.ReadAllText(file)));
    }

    [Fact]
    public void Restore_replaces_a_users_report_only_by_force_and_an_input_never()
    {
        var report = folder.Write($"to/{Report}report.tex", "mine");
        Assert.Contains("--force", folder.Run("restore", Zip, "--to", "to", "--render").Error);
        Assert.Single(FolderContents.Of(folder.PathOf($"to/{Report}")));
        Assert.Equal("mine", File.ReadAllText(report));

        folder.Run("restore", Zip, "--to", "to", "--render", "--force").Succeeded();
        File.WriteAllText(report, "mine");
        folder.Run("restore", Zip, "--to", "to", "--force").Succeeded();
        Assert.NotEqual("mine", File.ReadAllText(report));

        var manifest = folder.Write($"to/{Manifest}", "mine");
        Assert.Equal(2, folder.Run("restore", Zip, "--to", "to", "--force").ExitCode);
        Assert.Equal("mine", File.ReadAllText(manifest));
    }

    [UnixTheory("Windows cannot hold the manifests that this test writes.")]
    [InlineData("aux")]
    [InlineData("what?")]
    [InlineData("final.")]
    public void A_name_that_Windows_cannot_hold_is_refused_before_anything_runs(string name)
    {
        new SmallStudy(name).WriteTo(folder);
        Assert.Contains("Windows", folder.Run("archive", "--to", "b.zip").Error);
        Assert.Empty(folder.Stored());
    }

    public void Dispose() => folder.Dispose();

    private static byte[] Archive(string? template)
    {
        using var project = new ScratchFolder();
        new SmallStudy().WriteTo(project);
        new SmallStudy("other") { Distribution = "normal", Extra = JournalLayout }.WriteTo(project);
        if (template is not null)
            project.Write("experiments/templates/report.md.sbn", template);
        project.Run("archive", "--to", "a.zip").Succeeded();
        return File.ReadAllBytes(project.PathOf("a.zip"));
    }

    private static List<string> Names(JsonNode? files) => [.. files!.AsArray().Select(file => (string)file!["file"]!)];

    /// <summary>Makes the change, and claims that another version wrote the archive.</summary>
    private void Forge(Action<Dictionary<string, byte[]>> change) => Archived.Forge(Zip, files =>
        {
            Archived.EditText(files, "archive.json", text => text.Replace("\"renderer\": \"", "\"renderer\": \"0"));
            change(files);
        });

    /// <summary>Also checks that every report file is either confirmed or named as unconfirmed.</summary>
    private JsonNode Recompute(int exitCode)
    {
        var outcome = folder.Run("verify", Zip, "--recompute", "--json");
        Assert.True(exitCode == outcome.ExitCode, $"exit code {outcome.ExitCode}: {outcome.Error}");
        var found = outcome.Json["recomputed"]!;
        var judged = found["confirmed"]!.AsArray().Select(name => (string)name!).Concat(Names(found["unconfirmed"]));
        Assert.Equal(Archived.Files(Zip).Keys.Where(IsReport).Order(), judged.Where(IsReport).Order());
        return outcome.Json;

        static bool IsReport(string name) => name.StartsWith("reports/", StringComparison.OrdinalIgnoreCase);
    }
}
