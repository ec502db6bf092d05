using Shortfall.Studies;

namespace Shortfall.EndToEnd.Tests;

public sealed class InitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void The_example_runs_and_names_the_schema_beside_it()
    {
        folder.Run("init").Succeeded();
        folder.Run("report", "--preset", "quick", "--out", "reports").Succeeded();

        var results = File.ReadAllText(folder.PathOf("reports/example/results.csv"));
        Assert.Contains("student-t(df=5),250,0.975,t fit,rmse,", results, StringComparison.Ordinal);
        Assert.Equal(
            "# yaml-language-server: $schema=manifest.schema.json",
            File.ReadLines(folder.PathOf("experiments/example.yaml")).First()
        );
        Assert.Equal(ManifestSchema.Generate(), File.ReadAllText(folder.PathOf("experiments/manifest.schema.json")));
    }

    [Fact]
    public void The_first_report_is_short_and_needs_no_warning_signs()
    {
        folder.Run("init").Succeeded();
        folder.Run("report", "--preset", "quick", "--out", "reports").Succeeded();

        var report = File.ReadAllText(folder.PathOf("reports/example/report.md"));
        var tables = Directory.GetFiles(folder.PathOf("reports/example/tables")).Select(Path.GetFileName);
        Assert.Equal(["bias.tex", "methods.tex", "mse.tex", "wins-by-metric.tex"], tables.Order());
        Assert.Matches(@"\*\*A fitted t misses the true ES by at most \d+\.\d%", report);
        Assert.DoesNotMatch("[†‡¶§]|n/a", report);
    }

    [Fact]
    public void The_line_for_your_own_data_works_once_it_is_uncommented()
    {
        folder.Run("init").Succeeded();
        var manifest = folder.PathOf("experiments/example.yaml");
        File.WriteAllText(
            manifest,
            File.ReadAllText(manifest).Replace("# - empirical", "- empirical", StringComparison.Ordinal)
        );
        var prices = Enumerable.Range(0, 400).Select(day => 100 + (day * day % 17));
        folder.Write("experiments/prices.csv", "close\n" + string.Join('\n', prices));

        Assert.Contains("valid", folder.Run("report", "--until", "validate").Succeeded().Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("r", "mine.R")]
    [InlineData("python", "mine.py")]
    public void The_example_of_a_language_is_a_valid_study_of_its_script(string language, string script)
    {
        folder.Run("init", "--language", language).Succeeded();

        Assert.Contains(
            $"script(file=\"{script}\"",
            File.ReadAllText(folder.PathOf("experiments/example.yaml")),
            StringComparison.Ordinal
        );
        Assert.Contains("valid", folder.Run("report", "--until", "validate").Succeeded().Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_is_there_already_is_kept()
    {
        var mine = folder.Write("my study/experiments/example.yaml", "mine");
        var outcome = folder.Run("init", "my study").Succeeded();

        Assert.Equal("mine", File.ReadAllText(mine));
        Assert.True(File.Exists(folder.PathOf("my study/.gitignore")));
        Assert.Contains(
            $"kept {Path.Combine("my study", "experiments", "example.yaml")}",
            outcome.Out,
            StringComparison.Ordinal
        );
        Assert.Contains("cd 'my study' && shortfall report", outcome.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("notes.txt", "notes.txt is a file")]
    [InlineData("notes.txt/project", "notes.txt is a file")]
    [InlineData("--force", "unknown option '--force'")]
    public void What_is_no_folder_is_refused(string argument, string message)
    {
        folder.Write("notes.txt", "");
        var outcome = folder.Run("init", argument);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Single(Directory.GetFileSystemEntries(folder.Root));
    }

    public void Dispose() => folder.Dispose();
}
