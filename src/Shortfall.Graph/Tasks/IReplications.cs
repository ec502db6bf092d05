namespace Shortfall.Graph.Tasks;

/// <summary>
/// The rows of a summary's inputs. A summary never holds them all: it makes passes over them, a block at a time.
/// </summary>
internal interface IReplications
{
    /// <summary>The input that <see cref="SummaryInput.IsReadWhole"/>. A summary has at most one.</summary>
    Frame ReadWhole();

    /// <summary>The blocks, in order. Each enumeration is a pass, and reads them again.</summary>
    IEnumerable<RowBlock> Blocks { get; }

    /// <summary>Makes one pass, and returns its total.</summary>
    /// <param name="reduce">Gives a block's subtotal. Not called where another process has stored that.</param>
    /// <param name="merge">Gives the total of all subtotals, which come in the order of their blocks.</param>
    double[] Reduce(Func<RowBlock, double[]> reduce, Func<IEnumerable<double[]>, double[]> merge);
}

/// <summary>Replications that are in memory whole.</summary>
/// <param name="frames">One for each input of the summary.</param>
internal sealed class LoadedReplications(Summary summary, IReadOnlyList<Frame> frames) : IReplications
{
    public Frame ReadWhole() => frames.Where((_, index) => summary.Inputs[index].IsReadWhole).Single();

    public double[] Reduce(Func<RowBlock, double[]> reduce, Func<IEnumerable<double[]>, double[]> merge) =>
        merge(RowBlock.RangesOf(summary.Rows).Select(BlockOf).Select(reduce));

    public IEnumerable<RowBlock> Blocks => RowBlock.RangesOf(summary.Rows).Select(BlockOf);

    private RowBlock BlockOf(ReplicationRange range) =>
        new(range, frames.Count, index => Frame.Join(range, [(summary.Rows, frames[index])]));
}
