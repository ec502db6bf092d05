using Shortfall.Statistics;

namespace Shortfall.Studies.Manifests;

/// <summary>A manifest whose keys are known and whose preset is applied, as its kind reads it.</summary>
internal sealed class Manifest(Mapping root, Grid grid, SpecReader specs)
{
    public Mapping Root => root;

    public Grid Grid => grid;

    public SpecReader Specs => specs;

    public ulong Seed { get; } = (ulong)(root.Find("seed")?.WholeNumber(0, ulong.MaxValue) ?? 1);

    public Tail Tail { get; } =
        root.Find("tail")?.Choice("tail", ["lower", "upper"]) == "upper" ? Tail.Upper : Tail.Lower;

    /// <summary>Only for a kind that simulates.</summary>
    public ReplicationCounts Replications => field ??= ReplicationCounts.Read(root[ReplicationCounts.Key.Name]);

    /// <summary>Set once the kind has said which metrics are built in, which is before anything is planned.</summary>
    public MetricSet Metrics { get; set; } = MetricSet.None;

    public MethodSet<T> Methods<T>()
        where T : Component => new(root["methods"], specs, grid);
}
