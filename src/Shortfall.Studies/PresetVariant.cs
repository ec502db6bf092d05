using Shortfall.Statistics;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Grids;
using Shortfall.Studies.Kinds;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies;

/// <summary>A manifest as its kind reads it under one preset, or under none.</summary>
/// <param name="Root">The manifest's keys, with the preset's in their place.</param>
internal sealed record PresetVariant(Mapping Root, StudyDesign Design, StudyOutline Outline, Tail Tail)
{
    /// <summary>Null if each cell has the replications that the manifest gives.</summary>
    public Precision? Precision { get; private init; }

    /// <summary>The combinations of each grid's axes, times its methods.</summary>
    public double Cells => CellsOf(Design);

    public MetricSet Metrics => Design.Manifest.Metrics;

    /// <param name="name">The study's.</param>
    public static PresetVariant Read(string name, StudyKind kind, Mapping root, SpecReader specs)
    {
        var design = GridList.Read(kind, root, specs);
        var manifest = design.Manifest;
        manifest.Metrics = MetricSet.Read(manifest, design.Metrics);
        var cells = CellsOf(design);
        if (cells > Limits.Cells)
        {
            var grid = root[GridList.Key];
            throw grid.Error($"the grid and the methods make {cells:N0} cells, past the limit of {Limits.Cells:N0}");
        }

        List<Metric> metrics = [.. design.Metrics, .. manifest.Metrics.Outline];
        var precision = Precision.Read(manifest, metrics);
        if (manifest.Metrics.Own is [var own, ..])
            MetricSet.CheckRows(precision?.Max ?? manifest.Replications.Largest, own.Place);
        (string, string)[] ofPrecision = precision is null ? [] : [(Precision.Key.Name, precision.Setting)];
        var outline = new StudyOutline(
            name,
            Title: OptionalText(root.Find("title"))?.Trim() ?? name,
            Description: OptionalText(root.Find("description")) ?? "",
            kind.Name,
            manifest.Seed,
            Replications: kind.Simulates ? manifest.Replications.Default : 0,
            design.Axes,
            design.Methods,
            metrics,
            Settings: kind.Simulates
                ? [.. design.Settings, .. OtherReplications(manifest, design), .. ofPrecision]
                : design.Settings
        )
        {
            Grids = design.Grids,
        };
        return new PresetVariant(root, design, outline, manifest.Tail) { Precision = precision };
    }

    private static string? OptionalText(Element? element) =>
        element is null or Scalar { IsEmpty: true } ? null : element.Text();

    private static double CellsOf(StudyDesign design)
    {
        if (design.Grids.Count == 0)
            return CellsOf(design.Axes, design.Methods.Count);

        // Some axes, such as the tests, come from other keys, and every grid has them.
        var common = design.Axes.ExceptBy(design.Grids[0].Axes.Select(axis => axis.Name), axis => axis.Name).ToList();
        return design.Grids.Sum(grid => CellsOf(grid.Axes.Concat(common), grid.Labels.Count));
    }

    private static double CellsOf(IEnumerable<Axis> axes, int methods)
    {
        double cells = methods;
        foreach (var axis in axes)
            cells *= Math.Max(1, axis.Values.Count);
        return cells;
    }

    /// <summary>A setting for each sample size that has its own number of replications.</summary>
    private static IEnumerable<(string Key, string Value)> OtherReplications(Manifest manifest, StudyDesign design)
    {
        var sizes = design.Axes.First(axis => axis.Name == Grid.SampleSizeAxis.Name).Values.ToHashSet();
        foreach (var (n, count) in manifest.Replications.BySampleSize.OrderBy(entry => entry.Key))
        {
            if (!sizes.Contains(Cell.TextOf(n)))
            {
                var element = manifest.Root[ReplicationCounts.Key.Name];
                throw element.Error($"the grid has no n = {n}; remove that entry, or add it to the grid");
            }

            yield return ($"replications at n = {n}", NumberText.Grouped(count));
        }
    }
}
