namespace Shortfall.Graph.Nodes;

/// <summary>
/// The rows of a summary's inputs. A summary never holds them all: it makes passes over them, a block at a time.
/// </summary>
public interface IReplications
{
    /// <summary>The blocks, in order. Each enumeration is a pass, and reads them again.</summary>
    IEnumerable<RowBlock> Blocks { get; }

    /// <summary>The input that <see cref="SummaryInput.IsReadWhole"/>. A summary has at most one.</summary>
    Frame ReadWhole();
}

/// <summary>Replications that are in memory whole.</summary>
/// <param name="frames">One for each input of the summary.</param>
internal sealed class LoadedReplications(Summary summary, IReadOnlyList<Frame> frames) : IReplications
{
    public IEnumerable<RowBlock> Blocks => summary.Rows.CutEvery(RowBlock.Size).Select(BlockOf);

    public Frame ReadWhole() => frames.Where((_, index) => summary.Reads[index].IsReadWhole).Single();

    private RowBlock BlockOf(ReplicationRange range) =>
        new(range, frames.Count, index => Frame.Join(range, [(summary.Rows, frames[index])]));
}
