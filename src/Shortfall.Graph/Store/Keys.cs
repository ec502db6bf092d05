using System.Buffers;
using System.Buffers.Binary;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Store;

/// <summary>
/// The hashes that name artifacts. An input enters a key by its values, not by its own key. So if an input is computed
/// again and comes out the same, nothing after it runs.
/// </summary>
internal static class Keys
{
    /// <summary>The version of the keys, and of all files in the store but the packs.</summary>
    public const string FormatVersion = "1";

    public static string OfSeries(Recipe recipe) => Of("series", recipe, inputs: "");

    public static string OfSummary(Recipe recipe, IEnumerable<ChunkSet> inputs) =>
        Of("summary", recipe, TextOf(inputs));

    /// <param name="earlierTotals">The values of the earlier passes' totals.</param>
    /// <param name="inputs">For each input, the chunks that reach into the block.</param>
    public static string OfSubtotal(
        Recipe recipe,
        IEnumerable<string> earlierTotals,
        ReplicationRange block,
        IEnumerable<ChunkSet> inputs
    ) => Of("subtotal", recipe, $"{string.Join(' ', earlierTotals)};{block.Start};{TextOf(inputs)}");

    /// <summary>
    /// Names a summary by what it is to compute. Unlike its key, that is known before its inputs are.
    /// </summary>
    public static string OfSummaryTask(Summary summary)
    {
        var inputs = summary.Inputs.Select(input => $"{input.Replications} {OfSeries(input.Series)}");
        return Of("task", summary.Recipe, string.Join(';', inputs));
    }

    public static string OfTotal(Recipe recipe, IEnumerable<string> subtotalKeys) =>
        Of("total", recipe, string.Join(';', subtotalKeys));

    public static string OfRendering(Recipe recipe, IEnumerable<Artifact> summaries) =>
        Of("rendering", recipe, string.Join(';', summaries.Select(summary => summary.Values)));

    /// <summary>A digest of names, types and values, which ignores how they were computed and encoded.</summary>
    public static string OfValues(Frame frame)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (name, values) in frame.Columns)
        {
            Append(hash, Encoding.UTF8.GetBytes($"{values.GetType().Name} {values.Length} {name}"));
            if (values is string[] texts)
            {
                foreach (var text in texts)
                    Append(hash, Encoding.UTF8.GetBytes(text));
            }
            else
            {
                ref var firstByte = ref MemoryMarshal.GetArrayDataReference(values);
                Append(hash, MemoryMarshal.CreateReadOnlySpan(ref firstByte, Buffer.ByteLength(values)));
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 8);
    }

    private static string TextOf(IEnumerable<ChunkSet> inputs)
    {
        var text = new StringBuilder();
        foreach (var input in inputs)
        {
            text.Append(input.Replications);
            foreach (var piece in input.Pieces)
                text.Append(' ').Append(piece.Range.Start).Append(':').Append(piece.Values);
            text.Append(';');
        }

        return text.ToString();
    }

    // Lengths go before the texts, so that no text can pose as the next field.
    private static string Of(string kind, Recipe recipe, string inputs)
    {
        var (configuration, seed, code, data) = recipe;
        var characters = 100 + configuration.Length + code.Length + data.Length + inputs.Length;
        var text = ArrayPool<byte>.Shared.Rent(Encoding.UTF8.GetMaxByteCount(characters));
        var fits = Utf8.TryWrite(
            text,
            $"shortfall {FormatVersion} {kind}\n{configuration.Length} {configuration}\n{seed}\n"
                + $"{code.Length} {code}\n{data.Length} {data}\n{inputs}",
            out var length
        );
        var key = Digests.Of(text.AsSpan(0, length));
        ArrayPool<byte>.Shared.Return(text);
        return fits ? key : throw new UnreachableException();
    }

    private static void Append(IncrementalHash hash, ReadOnlySpan<byte> bytes)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, bytes.Length);
        hash.AppendData(length);
        hash.AppendData(bytes);
    }
}
