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
    // For each input, the chunk that was read last. One from an archive or an earlier release can span many blocks.
    private readonly (Artifact Chunk, Frame Frame)?[] lastRead = new (Artifact, Frame)?[inputs.Count];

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

    private Frame ReadInput(int index, ReplicationRange range) =>
        Frame.Join(range, inputs[index].Within(range).Select(chunk => (chunk.Range, ReadChunk(index, chunk))));

    private Frame ReadChunk(int index, Artifact chunk)
    {
        if (lastRead[index]?.Chunk != chunk)
            lastRead[index] = (chunk, store.Read(chunk));
        return lastRead[index]!.Value.Frame;
    }
}
