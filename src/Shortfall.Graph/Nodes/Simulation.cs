using System.Numerics;

namespace Shortfall.Graph.Nodes;

/// <summary>
/// Computes a frame for each wanted series, given by its index in <see cref="Simulation.Series"/>. Must be thread-safe.
/// </summary>
public delegate IReadOnlyList<Frame> Simulate(
    ReplicationRange range,
    IReadOnlyList<int> wanted,
    CancellationToken cancellation
);

/// <summary>
/// A group of series that are computed from the same samples, such as all methods at one distribution and sample size.
/// Each series is a node of its own, and those that are missing are computed together. It is filled while its study is
/// planned, and does not change afterwards.
/// </summary>
/// <param name="name">For people, such as <c>student-t(df=4) n=500</c>.</param>
public sealed class Simulation(string name, int replications, Simulate run)
{
    // Long enough to pay for a chunk's set-up, short enough to share chunks out evenly.
    private const double MostSecondsOfChunk = 2;

    // Bounds the memory of a chunk whose replications cost next to nothing.
    private const int MostRowsOfAllSeries = 1 << 20;

    private readonly List<Series> series = [];

    public string Name => name;

    public int Replications => replications;

    public Simulate Run => run;

    public IReadOnlyList<Series> Series => series;

    /// <summary>The rough cost per replication that the series share, such as drawing the sample.</summary>
    public double SharedSeconds { get; set; }

    /// <summary>
    /// No chunk crosses a multiple of this many replications. It depends on the nominal costs alone, so that every
    /// process cuts alike. A power of two keeps the cuts aligned when a new method halves it, and keeps each chunk
    /// within one <see cref="RowBlock"/>.
    /// </summary>
    public int ChunkSize
    {
        get
        {
            var rowsThatFitTime = MostSecondsOfChunk / SecondsPerReplicationOf(series);
            var rowsThatFitMemory = Math.Min(RowBlock.Size, MostRowsOfAllSeries / Math.Max(1, series.Count));
            var rows = double.MinNumber(rowsThatFitTime, rowsThatFitMemory);
            return 1 << BitOperations.Log2((uint)Math.Max(1, rows));
        }
    }

    /// <param name="secondsPerReplication">The series' own rough cost on one core.</param>
    /// <param name="files">See <see cref="Node.Files"/>.</param>
    /// <param name="userCode">See <see cref="Node.UserCode"/>.</param>
    public Series Add(
        Recipe recipe,
        double secondsPerReplication,
        IReadOnlyList<string> files,
        IReadOnlyList<IUserCode>? userCode = null
    )
    {
        var added = new Series(this, series.Count, recipe, secondsPerReplication)
        {
            Files = files,
            UserCode = userCode ?? [],
        };
        series.Add(added);
        return added;
    }

    internal double SecondsPerReplicationOf(IEnumerable<Series> wanted) =>
        SharedSeconds + wanted.Sum(each => each.SecondsPerReplication);
}
