using System.Text.Json.Nodes;
using Shortfall.Documents;
using Shortfall.Graph;
using Shortfall.Graph.Running;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Reports;
using Shortfall.Studies.Reporting;

namespace Shortfall.Pipeline.Running;

/// <summary>What a run has to say at its end, as text or JSON: the reports, and the counts of each stage.</summary>
/// <param name="until">The last stage that was asked for. Null if the manifests were only checked.</param>
public sealed class RunOutput(Run run, Stage? until)
{
    private Terminal Terminal => run.Terminal;

    private IReadOnlyList<StudyFailure> Failures => until is null ? [] : run.Failures;

    public void WriteText()
    {
        if (until is null)
        {
            Terminal.Out.WriteLine(
                $"{English.Count(run.Workspace.Studies.Count, "manifest is", "manifests are")} valid"
            );
            return;
        }

        foreach (var (name, folder, headline, summary) in Reports())
        {
            Terminal.Out.WriteLine(string.IsNullOrEmpty(headline) ? name : $"{name}: {headline}");
            foreach (var caveat in summary?.Caveats ?? [])
                Terminal.Out.WriteLine($"  {caveat}");
            foreach (var incident in summary?.Incidents ?? [])
                Terminal.Out.WriteLine($"  {incident.Sentence}");
            Terminal.Out.WriteLine($"  {Path.Combine(folder, DocumentFiles.Html)}");
        }
        Terminal.Out.WriteLine(string.Join("; ", Enum.GetValues<Stage>().Where(IsShown).Select(Describe)));
        if (run.Shard is not null && Failures.Count == 0)
        {
            Terminal.Error.WriteLine(
                $"Shard {run.Shard} is done. With all shards in one store, run without --shard for the reports."
            );
        }
    }

    public JsonObject ToJson()
    {
        var stages = new JsonObject();
        foreach (var stage in Enum.GetValues<Stage>())
        {
            var counts = HasRun(stage) ? run.CountsOf(stage) : default;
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
            ["reports"] = new JsonArray([.. Reports().Select(ToJson)]),
            ["failures"] = new JsonArray([.. Failures.Select(ToJson)]),
        };
    }

    /// <summary>Prints the failures, and returns the exit code.</summary>
    public int WriteFailures() => Printing.Failures.Print(Terminal, Failures);

    private static JsonObject ToJson(WrittenReport report) =>
        new JsonObject
        {
            ["experiment"] = report.Name,
            ["folder"] = report.Folder,
            ["headline"] = report.Headline,
            ["caveats"] = report.Summary?.CaveatsAsJson() ?? [],
            ["incidents"] = report.Summary?.IncidentsAsJson() ?? [],
        };

    private static JsonObject ToJson(StudyFailure failure) =>
        new JsonObject
        {
            ["experiment"] = failure.Study.Name,
            ["stage"] = failure.Node.Stage.Word(),
            ["error"] = failure.Cause.Message,
        };

    private bool HasRun(Stage stage) => stage <= until && stage <= run.LastStage;

    /// <summary>Most projects have no steps, and are not told of them.</summary>
    private bool IsShown(Stage stage) =>
        HasRun(stage)
        && (stage != Stage.Steps || run.Workspace.Studies.Any(study => run.Workspace.Steps.StepsOf(study).Count > 0));

    private IEnumerable<WrittenReport> Reports()
    {
        if (!HasRun(Stage.Render))
            return [];
        var reports = run.Scan.Studies.Select(study => study.Goal).OfType<ReportNode>();
        return reports.Where(report => run.Scan[report].IsStored).Select(Describe);
    }

    private WrittenReport Describe(ReportNode report)
    {
        var summary = ReportSummary.Read(report.Folder);
        var headline = summary?.Headline.Replace('\u00A0', ' ');
        return new WrittenReport(report.Name, Terminal.Shorten(report.Folder), headline, summary);
    }

    private string Describe(Stage stage)
    {
        var counts = run.CountsOf(stage);
        var failed = counts.Failed > 0 ? $", {counts.Failed:N0} failed" : "";
        return $"{stage.Word()}: {counts.Ran:N0} ran, {counts.Cached:N0} cached{failed}";
    }

    private sealed record WrittenReport(string Name, string Folder, string? Headline, ReportSummary? Summary);
}
