using Shortfall.Graph.Store;

namespace Shortfall.Graph.Nodes;

/// <summary>The stored rows of one summary's inputs, a block at a time. It belongs to one thread.</summary>
/// <param name="inputs">One for each input of the summary.</param>
internal sealed class StoredReplications(
    Summary summary,
    IReadOnlyList<ArtifactSet> inputs,
    ArtifactStore store,
    CancellationToken cancellation
) : IReplications
{
    // A summary of one block reads it once for all its passes.
    private RowBlock? lastBlock;

    public IEnumerable<RowBlock> Blocks => summary.Rows.CutEvery(RowBlock.Size).Select(Read);

    public Frame ReadWhole() => store.Read(inputs.Where((_, index) => summary.Reads[index].IsReadWhole).Single());

    private RowBlock Read(ReplicationRange range)
    {
        cancellation.ThrowIfCancellationRequested();
        if (lastBlock?.Range != range)
            lastBlock = new RowBlock(range, inputs.Count, index => ReadInput(index, range));
        return lastBlock;
    }

    // A chunk from an earlier release can span many blocks. It is read again for each, because keeping
    // one for every input would take many times the memory.
    private Frame ReadInput(int index, ReplicationRange range) =>
        Frame.Join(range, inputs[index].Within(range).Select(chunk => (chunk.Range, store.Read(chunk))));
}
