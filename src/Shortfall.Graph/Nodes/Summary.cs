using Shortfall.Graph.Store;

namespace Shortfall.Graph.Nodes;

/// <summary>The first <paramref name="Replications"/> rows of a series.</summary>
public sealed record SummaryInput(Series Series, int Replications)
{
    /// <summary>
    /// A short series from a side calculation. Its rows are not the summary's replications, so it is in no block.
    /// </summary>
    public bool IsReadWhole { get; init; }
}

/// <summary>
/// Reduces series to reported numbers, a block of rows at a time. A study that simulates nothing has summaries without
/// inputs.
/// </summary>
/// <param name="reads">All that are not read whole have the same replications.</param>
public sealed class Summary(
    string name,
    Recipe recipe,
    IReadOnlyList<SummaryInput> reads,
    Func<IReplications, Frame> summarize
) : Node(SummaryKind, name, recipe, SeriesOf(reads))
{
    // A few columns, the chunks that they were read from, and the garbage of the block before.
    private const int BytesPerRow = 48;

    private const double SecondsPerRow = 1e-7;

    /// <summary>The rows that it reads of each input.</summary>
    public IReadOnlyList<SummaryInput> Reads => reads;

    /// <summary>The replications of its longest input.</summary>
    public override int Replications { get; } = LongestOf(reads);

    public override double Seconds => SecondsPerRow * Rows.Count * reads.Count;

    public override long Bytes => (long)BytesPerRow * reads.Count * Math.Min(Rows.Count, RowBlock.Size);

    /// <summary>The replications that its blocks cover.</summary>
    public ReplicationRange Rows =>
        new(Start: 0, End: reads.FirstOrDefault(input => !input.IsReadWhole)?.Replications ?? 0);

    private static NodeKind SummaryKind { get; } =
        new(Stage.Summarize, noun: "summary", verb: "summarize")
        {
            Describe = summaries => Count(summaries.Count),
            LabelOfMany = Count,
        };

    public override string KeyOf(IReadOnlyList<ArtifactSet> inputs) => base.KeyOf(RowsReadOf(inputs));

    public override IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation)
    {
        var inputs = RowsReadOf([.. work.Inputs.Select(input => input.Stored)]);
        return [summarize(new StoredReplications(this, inputs, store, cancellation))];
    }

    /// <summary>Summarizes rows that are in memory whole.</summary>
    /// <param name="frames">One for each of <see cref="Reads"/>.</param>
    public Frame RunOn(IReadOnlyList<Frame> frames) => summarize(new LoadedReplications(this, frames));

    private static string Count(int count) => English.Count(count, "summary", "summaries");

    // These are plain loops, because a run with nothing to do comes here for every cell.
    private static Node[] SeriesOf(IReadOnlyList<SummaryInput> reads)
    {
        var series = new Node[reads.Count];
        for (var i = 0; i < series.Length; i++)
            series[i] = reads[i].Series;
        return series;
    }

    private static int LongestOf(IReadOnlyList<SummaryInput> reads)
    {
        var longest = 0;
        for (var i = 0; i < reads.Count; i++)
            longest = Math.Max(longest, reads[i].Replications);
        return longest;
    }

    private ArtifactSet[] RowsReadOf(IReadOnlyList<ArtifactSet> inputs)
    {
        var read = new ArtifactSet[inputs.Count];
        for (var i = 0; i < read.Length; i++)
            read[i] = inputs[i].First(reads[i].Replications);
        return read;
    }
}
