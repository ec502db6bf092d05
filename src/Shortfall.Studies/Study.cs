using Shortfall.Documents.Templates;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Doubling;
using Shortfall.Studies.FileDistributions;
using Shortfall.Studies.Kinds;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Published;
using Shortfall.Studies.Results;
using Shortfall.Studies.Steps;

namespace Shortfall.Studies;

/// <summary>
/// A checked manifest with its preset applied. It plans the nodes that compute its results, and assembles their
/// summaries into what a report shows.
/// </summary>
public sealed class Study
{
    internal Study(
        StudyOutline outline,
        StudyDesign design,
        ReportLayout layout,
        StoredNames storedNames,
        TemplateSet templates
    )
    {
        Outline = outline;
        Design = design;
        Layout = layout;
        StoredNames = storedNames;
        Templates = templates;
    }

    /// <summary>The manifest's file name without its extension.</summary>
    public string Name => Outline.Name;

    public string Title => Outline.Title;

    public string Kind => Outline.Kind;

    public ulong Seed => Outline.Seed;

    /// <summary>A full path.</summary>
    public string Manifest => Files[0].Path;

    /// <summary>The manifest, then the files that it names under any preset, then the templates beside it.</summary>
    public IReadOnlyList<StudyFile> Files { get; internal init; } = [];

    /// <summary>Empty if none applies.</summary>
    public string Preset { get; internal init; } = "";

    public IReadOnlyList<string> PresetNames { get; internal init; } = [];

    /// <summary>Covers all that the manifest and its published file say, but not comments or formatting.</summary>
    public string Digest { get; internal init; } = "";

    /// <summary>The values of all its axes, as text.</summary>
    public IEnumerable<string> AxisValues => Outline.Axes.SelectMany(axis => axis.Values);

    public TemplateSet Templates { get; }

    /// <summary>All that its steps read, in this study and in others.</summary>
    public IEnumerable<Need> Needs => Steps.SelectMany(step => step.Needs);

    internal IReadOnlyList<StepDefinition> Steps { get; init; } = [];

    internal MetricSet Metrics => Design.Manifest.Metrics;

    /// <summary>Covers the names and the order that the manifest gives to the rows of its results.</summary>
    internal string LabelsDigest =>
        Digests.Of([
            .. Outline.Axes.SelectMany(axis => axis.Values.Prepend(axis.Name)),
            .. Outline.Methods.Select(method => method.Label),
            .. Outline.Metrics.Select(metric => metric.Name).Except(UnaskedMetrics()),
            StoredNames.Digest,
            .. Outline.Grids.Select(grid => grid.ToString()),
        ]);

    /// <summary>Those of its methods, generators and tests. Metrics and steps have their own.</summary>
    internal IReadOnlyList<Script> Scripts { get; init; } = [];

    /// <summary>Whether the replications of its cells are known only once they have been summarized.</summary>
    public bool HasPrecision => Precision is not null;

    internal Precision? Precision { get; init; }

    /// <summary>Under <see cref="Precision"/>, its design with the replications doubled so many times.</summary>
    internal Func<int, StudyDesign>? DoubledDesign { get; init; }

    internal bool IsFromArchive { get; init; }

    internal Tail Tail { get; init; }

    internal StudyOutline Outline { get; }

    internal StudyDesign Design { get; }

    internal ReportLayout Layout { get; }

    internal StoredNames StoredNames { get; }

    /// <summary>Null if the manifest names no published file.</summary>
    internal PublishedTable? Published { get; set; }

    /// <summary>The distributions of the grid that draw from a user's file.</summary>
    internal IReadOnlyList<FileDistribution> ResampledFiles { get; init; } = [];

    internal string Folder => Path.GetDirectoryName(Manifest)!;

    internal StudyPlan Plan => field ??= Design.Plan(Layout);

    private DoublingPlan? Doubling =>
        Precision is null
            ? null
            : field ??= new DoublingPlan(Precision, StoredNames, times =>
                times == 0 ? Plan : DoubledDesign!(times).Plan(Layout)
            );

    /// <summary>The same study, which compares a published row only if that names its cell as the results do.</summary>
    public Study MatchingPublishedRowsLiterally()
    {
        var copy = (Study)MemberwiseClone();
        copy.Published = Published?.MatchingLiterally();
        return copy;
    }

    // These are methods because a report's fingerprint covers every public property, and must not cover planning.
    public IReadOnlyList<Simulation> Simulations() => Plan.Simulations;

    public IReadOnlyList<Summary> Summaries() => Plan.Summaries;

    /// <summary>For each of its <see cref="Summaries"/>, the node whose rows the report shows in its place.</summary>
    public IReadOnlyList<Node> FinalSummaries() => Doubling?.Summaries ?? (IReadOnlyList<Node>)Plan.Summaries;

    /// <summary>All its nodes up to the <see cref="FinalSummaries"/>, each after its inputs.</summary>
    public List<Node> Nodes()
    {
        List<Node> nodes = [];
        foreach (var simulation in Plan.Simulations)
            nodes.AddRange(simulation.Series);
        if (Doubling is null)
            nodes.AddRange(Plan.Summaries);
        else
            nodes.AddRange(Doubling.Summaries.SelectMany(summary => summary.Inputs.Append(summary)));
        return nodes;
    }

    /// <summary>
    /// For each of the <see cref="FinalSummaries"/>, the summary of all its replications, and its summarizer.
    /// </summary>
    /// <param name="stateOf">Asked only under a precision, for final summaries, which must be stored.</param>
    internal IEnumerable<(Summary Summary, Summarizer Summarizer)> Cells(Func<Node, NodeState> stateOf)
    {
        for (var cell = 0; cell < Plan.Summaries.Count; cell++)
        {
            var plan = Doubling?.PlanAfter(PreciseSummary.Doublings(stateOf(Doubling.Summaries[cell]).Inputs)) ?? Plan;
            yield return (plan.Summaries[cell], plan.Summarizers[cell]);
        }
    }

    /// <summary>Those of its methods, generators, tests, metrics and steps.</summary>
    public IEnumerable<Script> AllScripts() =>
        ScriptsOfResults().Union(Steps.SelectMany(step => Script.AllOf(step.Function)));

    /// <exception cref="InputException">One of its scripts never once succeeded.</exception>
    public void CheckScripts(IReadOnlyList<Frame> summaries) => Assemble(summaries);

    /// <summary>Labels and orders the summaries' rows, whichever version stored them and in whatever order.</summary>
    internal StudyResults Assemble(IReadOnlyList<Frame> summaries)
    {
        var table = new SummaryTable();
        foreach (var summary in summaries)
            table.Read(summary, StoredNames);
        table.Keep(Outline.Has);

        var unasked = UnaskedMetrics();
        table.Results.RemoveAll(result => unasked.Contains(result.Metric));

        var order = new GridOrder(Outline);
        var results = table.Results.OrderBy(result => order.Of(result.Cell, result.Method, result.Metric)).ToList();
        var counts = table.Failures.OrderBy(failure => order.Of(failure.Cell, failure.Method)).ToList();
        var failures = counts.FindAll(count => !count.IsWarning);
        var warnings = counts.FindAll(count => count.IsWarning);
        // An earlier release made reports of such studies, and its archives still open.
        if (Scripts.Count > 0 && !IsFromArchive)
            UselessScripts.Refuse(Outline, results, failures);
        foreach (var metric in Metrics.Own)
            metric.RefuseIfUseless(results, failures);

        var curves = table.Curves.OrderBy(point => order.Of(point.Cell, point.Method)).ToList();
        var comparisons = Published?.Compare(results);
        var ofMethods = failures.FindAll(failure => !Metrics.Own.Any(metric => metric.IsSubjectOf(failure)));
        var findings = Design.Conclude(results, ofMethods);
        findings = findings with
        {
            Details =
            [
                .. findings.Details,
                .. ClusteringCaveat.For(ResampledFiles),
                .. ScriptCaveats.For(Unrepeatable(), warnings),
            ],
        };

        var unmatched = Published?.Unmatched(results) ?? [];
        if (unmatched.Count > 0)
        {
            var detail =
                "Published numbers with no counterpart in this grid, which are not compared: "
                + $"{NumberText.Grouped(unmatched.Count)}.";
            findings = findings with { Details = [.. findings.Details, detail] };
        }

        var ofPrecision = Precision is null ? null : new PrecisionFindings(Precision, Outline, results);
        List<string> caveats = [.. ofPrecision?.Caveats() ?? []];
        findings = findings with { Details = [.. findings.Details, .. caveats] };

        return new StudyResults(Outline, results, failures, curves, comparisons, findings)
        {
            Warnings = warnings,
            Unmatched = unmatched,
            Caveats = caveats,
            Precision = ofPrecision?.Table(),
        };
    }

    /// <summary>The metrics that summaries hold, but that nothing in the manifest asks for.</summary>
    private HashSet<string> UnaskedMetrics()
    {
        var named = Metrics
            .Names.Concat(Layout.Tables.SelectMany(table => table.Metrics))
            .Concat(Layout.Figures.Select(figure => figure.Metric).OfType<string>())
            .Concat(Layout.Values.Select(value => value.Metric))
            .Concat(Published?.Metrics ?? [])
            .Concat(Precision is null ? [] : [Precision.Metric]);
        return [.. Outline.Metrics.Where(metric => metric.IsOnRequest).Select(metric => metric.Name).Except(named)];
    }

    private IEnumerable<Script> ScriptsOfResults() =>
        Scripts.Union(Metrics.Own.SelectMany(metric => Script.AllOf(metric.Function)));

    private IEnumerable<string> Unrepeatable() =>
        ScriptsOfResults().Where(script => !script.IsRepeatable).Select(script => script.FileName);
}
