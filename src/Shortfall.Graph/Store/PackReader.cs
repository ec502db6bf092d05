using System.Diagnostics.CodeAnalysis;
using Parquet;

namespace Shortfall.Graph.Store;

/// <summary>
/// Decodes the row groups of one pack, whose footer it parses once. The Parquet library sees only bytes that have been
/// checked, and no file stays open. It belongs to one thread at a time.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its stream holds nothing but memory.")]
internal sealed class PackReader
{
    private readonly CheckedParts parts;
    private readonly ParquetReader reader;

    public PackReader(Pack pack, byte[] footer)
    {
        Pack = pack;
        parts = new CheckedParts(pack.FooterOffset, footer);
        reader = ParquetFormat.CreateReader(parts);
    }

    public Pack Pack { get; }

    /// <summary>The recipe of each row group.</summary>
    public IReadOnlyList<Recipe> Recipes => field ??= PackIndex.RecipesIn(reader.CustomMetadata);

    public Frame Decode(PackSlot slot, ReadOnlyMemory<byte> bytes)
    {
        parts.RowGroup = (slot.Offset, bytes);
        var frame = ParquetFormat.ReadRowGroup(reader, slot.RowGroup);
        parts.RowGroup = (Offset: 0, Bytes: ReadOnlyMemory<byte>.Empty);
        return frame;
    }

    /// <summary>
    /// A Parquet file of which only the first four bytes, the footer and one row group can be read. As a memory stream
    /// it answers asynchronous reads at once.
    /// </summary>
    private sealed class CheckedParts(long footerOffset, byte[] footer) : MemoryStream
    {
        public (long Offset, ReadOnlyMemory<byte> Bytes) RowGroup { get; set; } =
            (Offset: 0, Bytes: "PAR1"u8.ToArray());

        public override long Length => footerOffset + footer.Length;

        public override long Position { get; set; }

        public override long Seek(long offset, SeekOrigin loc) =>
            Position = loc switch
            {
                SeekOrigin.Begin => offset,
                SeekOrigin.Current => Position + offset,
                _ => Length + offset,
            };

        public override int Read(Span<byte> buffer)
        {
            var (start, bytes) = Position >= footerOffset ? (footerOffset, footer) : RowGroup;
            var rest = bytes.Span[(int)(Position - start)..];
            var count = Math.Min(rest.Length, buffer.Length);
            rest[..count].CopyTo(buffer);
            Position += count;
            return count;
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int ReadByte()
        {
            Span<byte> one = stackalloc byte[1];
            return Read(one) == 1 ? one[0] : -1;
        }
    }
}
