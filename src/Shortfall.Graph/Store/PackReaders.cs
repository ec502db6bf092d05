using System.Buffers;

namespace Shortfall.Graph.Store;

/// <summary>
/// Reads artifacts out of packs, and keeps the readers of the packs that were read last. Thread-safe.
/// </summary>
internal sealed class PackReaders(ArtifactStore store, DamagedFiles damaged)
{
    private const int MostIdleReaders = 64;

    // The most recently used is last.
    private readonly List<PackReader> idle = [];

    /// <summary>Null if the artifact is damaged, or its pack is gone.</summary>
    public Frame? Read(Artifact artifact) => Use(artifact, (reader, bytes) => reader.Decode(artifact.Slot!, bytes));

    /// <summary>Reads all that it takes to write the artifact again. Null as for <see cref="Read"/>.</summary>
    public DescribedFrame? ReadDescribed(Artifact artifact) => Use(artifact, (reader, bytes) =>
        {
            var recipe = reader.Recipes[artifact.Slot!.RowGroup];
            var metadata = new ArtifactMetadata(artifact.Stage, artifact.Key, recipe, artifact.Range)
            {
                Used = artifact.Slot.Used,
            };
            return new DescribedFrame(reader.Decode(artifact.Slot, bytes), metadata);
        });

    private T? Use<T>(Artifact artifact, Func<PackReader, ReadOnlyMemory<byte>, T> decode)
        where T : class
    {
        var pack = artifact.Slot!.Pack;
        using var file = AtomicFile.TryOpen(store.PathOf(artifact));
        if (file is null)
            return null;
        var reader = TakeIdle(pack) ?? Open(pack, file);
        if (reader is null)
            return null;

        using var room = MemoryPool<byte>.Shared.Rent(artifact.Slot.Length);
        var bytes = room.Memory[..artifact.Slot.Length];
        var isIntact = Pack.TryReadRowGroup(file, artifact, bytes.Span);
        if (!isIntact)
            damaged.Add(artifact);
        var result = isIntact ? decode(reader, bytes) : null;
        lock (idle)
        {
            idle.Add(reader);
            if (idle.Count > MostIdleReaders)
                idle.RemoveAt(0);
        }

        return result;
    }

    private PackReader? Open(Pack pack, FileStream file)
    {
        var footer = Pack.ReadFooter(file, pack.Name);
        if (footer is not null)
            return new PackReader(pack, footer);
        foreach (var artifact in pack.Artifacts)
            damaged.Add(artifact);
        return null;
    }

    private PackReader? TakeIdle(Pack pack)
    {
        lock (idle)
        {
            var index = idle.FindLastIndex(reader => reader.Pack == pack);
            if (index < 0)
                return null;
            var found = idle[index];
            idle.RemoveAt(index);
            return found;
        }
    }
}
