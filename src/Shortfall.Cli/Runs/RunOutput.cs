using System.Text.Json.Nodes;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Tasks;
using Shortfall.Reports;
using Shortfall.Studies.Reporting;

namespace Shortfall.Cli.Runs;

/// <summary>What <c>report</c> prints at its end, as text or JSON: the reports, and the counts of each stage.</summary>
internal sealed class RunOutput(Terminal terminal, bool asJson)
{
    /// <summary>For a run that stops after validation.</summary>
    public void WriteValid(Workspace workspace)
    {
        if (asJson)
        {
            var nothingRan = new RunResult(Simulate: default, Summarize: default, Render: default, Failures: []);
            terminal.WriteJson(ToJson(nothingRan, reports: []));
        }
        else
        {
            terminal.Out.WriteLine($"{English.Count(workspace.Studies.Count, "manifest is", "manifests are")} valid");
        }
    }

    public void Write(Workspace workspace, RunOptions options, RunResult result)
    {
        var reports = options.Renders ? ReportsOf(workspace, options.Out, result) : [];
        if (asJson)
            terminal.WriteJson(ToJson(result, reports));
        else
            WriteText(options, result, reports);
    }

    private List<WrittenReport> ReportsOf(Workspace workspace, string outFolder, RunResult result)
    {
        var names = workspace.Studies.Select(loaded => loaded.Name);
        var failedNames = result.Failures.Select(failure => failure.Experiment.Name);
        List<WrittenReport> reports = [];
        foreach (var name in names.Except(failedNames))
        {
            var folder = Path.Combine(outFolder, name);
            reports.Add(new WrittenReport(name, terminal.Shorten(folder), ReportIndex.Headline(folder)));
        }

        return reports;
    }

    private void WriteText(RunOptions options, RunResult result, List<WrittenReport> reports)
    {
        foreach (var (name, folder, headline) in reports)
        {
            terminal.Out.WriteLine(string.IsNullOrEmpty(headline) ? name : $"{name}: {headline}");
            terminal.Out.WriteLine($"  {Path.Combine(folder, "report.html")}");
        }

        var stages = StagesOf(result).Where(entry => entry.Stage <= options.LastStage);
        terminal.Out.WriteLine(string.Join("; ", stages.Select(entry => Describe(entry.Stage, entry.Counts))));
        if (options.Shard is not null && result.Failures.Count == 0)
        {
            terminal.Error.WriteLine(
                $"Shard {options.Shard} is done. With all shards in one store, run without --shard for the reports."
            );
        }
    }

    private static string Describe(Stage stage, ArtifactCounts counts)
    {
        var failed = counts.Failed > 0 ? $", {counts.Failed:N0} failed" : "";
        return $"{stage.Word()}: {counts.Ran:N0} ran, {counts.Cached:N0} cached{failed}";
    }

    private static (Stage Stage, ArtifactCounts Counts)[] StagesOf(RunResult result) =>
        [(Stage.Simulate, result.Simulate), (Stage.Summarize, result.Summarize), (Stage.Render, result.Render)];

    private static JsonObject ToJson(RunResult result, List<WrittenReport> reports)
    {
        var stages = new JsonObject();
        foreach (var (stage, counts) in StagesOf(result))
        {
            stages[stage.Word()] = new JsonObject
            {
                ["ran"] = counts.Ran,
                ["cached"] = counts.Cached,
                ["failed"] = counts.Failed,
            };
        }

        return new JsonObject
        {
            ["stages"] = stages,
            ["reports"] = new JsonArray([.. reports.Select(ToJson)]),
            ["failures"] = new JsonArray([.. result.Failures.Select(ToJson)]),
        };
    }

    private static JsonObject ToJson(WrittenReport report) =>
        new JsonObject
        {
            ["experiment"] = report.Name,
            ["folder"] = report.Folder,
            ["headline"] = report.Headline,
        };

    private static JsonObject ToJson(TaskFailure failure) =>
        new JsonObject
        {
            ["experiment"] = failure.Experiment.Name,
            ["stage"] = failure.Stage.Word(),
            ["error"] = failure.Cause.Message,
        };

    private sealed record WrittenReport(string Name, string Folder, string? Headline);
}
