using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Shortfall.Documents;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting;

/// <summary>
/// summary.json: what the index shows of a report, so that a run of one manifest keeps the others listed.
/// </summary>
/// <param name="Published">How the published numbers fared; null if the study is compared with none.</param>
public sealed record ReportSummary(
    string Title,
    string Kind,
    string Headline,
    int Replications,
    VerdictCounts? Published
)
{
    public const string FileName = "summary.json";
    private const int Format = 1;

    /// <summary>The end of a run tells of these, even if it has rendered nothing.</summary>
    public IReadOnlyList<Incident> Incidents { get; init; } = [];

    /// <summary>Sentences that the end of a run repeats too.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    // Not a field: a run with nothing to do reads summaries but writes none, and need not build these.
    private static JsonSerializerOptions Indented =>
        new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    internal static ReportSummary Of(StudyResults study, Document report) =>
        new ReportSummary(
            Title: report.Title.ToString(),
            Kind: study.Outline.Kind,
            Headline: report.Headline.ToString(),
            Replications: study.Outline.Replications,
            Published: study.Comparisons is null ? null : VerdictCounts.Of(study.Comparisons)
        )
        {
            Incidents = Incident.AllOf(study),
            Caveats = study.Caveats,
        };

    /// <summary>Null if the folder has no summary of this format, and so is no report of ours.</summary>
    public static ReportSummary? Read(string reportFolder)
    {
        var path = Path.Combine(reportFolder, FileName);
        if (!File.Exists(path) || SpecialFile.IsAt(path))
            return null;
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            var json = document.RootElement;
            int? Count(string name) => json.TryGetProperty(name, out var count) ? count.GetInt32() : null;
            string Text(string name) => json.GetProperty(name).GetString() ?? "";

            if (Count("format") != Format)
                return null;

            VerdictCounts? published = null;
            var total = Count("published");
            if (total is not null)
                published = new VerdictCounts(Count("agree") ?? 0, Count("inconclusive") ?? 0, total.Value);
            return new ReportSummary(
                Text("title"),
                Text("kind"),
                Text("headline"),
                Count("replications") ?? 0,
                published
            )
            {
                Caveats = json.TryGetProperty("caveats", out var caveats)
                    ? [.. caveats.EnumerateArray().Select(caveat => caveat.GetString() ?? "")]
                    : [],
                Incidents = json.TryGetProperty("incidents", out var incidents)
                    ? [.. incidents.EnumerateArray().Select(IncidentIn)]
                    : [],
            };
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return null;
        }
    }

    public string KindAsHeading() => Kind == "" ? "Other" : Words.Heading(Kind);

    public JsonArray CaveatsAsJson() => new([.. Caveats.Select(caveat => (JsonNode)caveat)]);

    public JsonArray IncidentsAsJson() =>
        new([
            .. Incidents.Select(incident => new JsonObject
            {
                ["method"] = incident.Method,
                ["kind"] = incident.IsWarning ? "warning" : "failure",
                ["count"] = incident.Count,
                ["unit"] = incident.Unit,
                ["worst_percent"] = incident.WorstPercent,
                ["reason"] = incident.Reason,
            }),
        ]);

    internal string ToJson()
    {
        var json = new JsonObject
        {
            ["format"] = Format,
            ["title"] = Title,
            ["kind"] = Kind,
            ["headline"] = Headline,
            ["replications"] = Replications,
        };
        if (Published is not null)
        {
            json["agree"] = Published.Agree;
            json["inconclusive"] = Published.Inconclusive;
            json["published"] = Published.Total;
        }

        if (Caveats.Count > 0)
            json["caveats"] = CaveatsAsJson();
        if (Incidents.Count > 0)
            json["incidents"] = IncidentsAsJson();
        return json.ToJsonString(Indented) + "\n";
    }

    private static Incident IncidentIn(JsonElement json) =>
        new(
            Method: json.GetProperty("method").GetString() ?? "",
            IsWarning: json.GetProperty("kind").GetString() == "warning",
            json.GetProperty("count").GetInt64(),
            Unit: json.GetProperty("unit").GetString() ?? "",
            json.GetProperty("worst_percent").GetDouble(),
            Reason: json.GetProperty("reason").GetString() ?? ""
        );
}
