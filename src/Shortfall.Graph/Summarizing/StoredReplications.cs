using Shortfall.Graph.Store;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Summarizing;

/// <summary>
/// Makes a summary's passes here. It reduces only the blocks whose subtotals no other process has stored.
/// </summary>
internal sealed class StoredReplications(SummaryRows rows, ArtifactStore store, CancellationToken cancellation)
    : IReplications
{
    private readonly List<string> earlierTotals = [];

    public IEnumerable<RowBlock> Blocks => rows.Blocks.Select(rows.Read);

    public Frame ReadWhole() => rows.ReadWhole();

    public double[] Reduce(Func<RowBlock, double[]> reduce, Func<IEnumerable<double[]>, double[]> merge)
    {
        if (!rows.Summary.HasSeveralBlocks)
            return merge(rows.Blocks.Select(block => reduce(rows.Read(block))));

        var pass = new StoredPass(rows, earlierTotals, store);
        var total = StoredPass.Read(store, pass.TotalKey) ?? merge(pass.Subtotals.Select(SubtotalOf));
        earlierTotals.Add(StoredPass.DigestOf(total));
        return total;

        double[] SubtotalOf((ReplicationRange Block, string Key) subtotal)
        {
            cancellation.ThrowIfCancellationRequested();
            return StoredPass.Read(store, subtotal.Key) ?? reduce(rows.Read(subtotal.Block));
        }
    }
}
