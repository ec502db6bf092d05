using System.Buffers;
using System.Buffers.Binary;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;

namespace Shortfall.Graph.Store;

/// <summary>
/// The hashes that name artifacts. An input enters a key by its values, not by its own key. So if an input is computed
/// again and comes out the same, nothing after it runs.
/// </summary>
/// <remarks>
/// A key is the SHA-256 of six lines, the last without a line end:
/// <code>
/// shortfall 1 NOUN
/// LENGTH CONFIGURATION
/// SEED
/// LENGTH CODE
/// LENGTH DATA
/// INPUTS
/// </code>
/// NOUN is that of the node's kind, and LENGTH counts UTF-16 code units. INPUTS has <c>REPLICATIONS START:VALUES
/// START:VALUES...;</c> for each input, where VALUES is 64 bits of a SHA-256 of an artifact's frame.
/// </remarks>
public static class Keys
{
    /// <summary>The version of the keys, and of all files in the store but the packs.</summary>
    public const string FormatVersion = "1";

    public const string SeriesNoun = "series";

    /// <summary>A series has no inputs, so its key follows from its recipe alone.</summary>
    public static string OfSeries(Recipe recipe) => Of(SeriesNoun, recipe, inputs: "");

    /// <param name="kind">The noun of the node's kind.</param>
    public static string Of(string kind, Recipe recipe, IReadOnlyList<ArtifactSet> inputs) =>
        Of(kind, recipe, TextOf(inputs));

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
            else if (values is byte[][] contents)
            {
                foreach (var content in contents)
                    Append(hash, content);
            }
            else
            {
                ref var firstByte = ref MemoryMarshal.GetArrayDataReference(values);
                Append(hash, MemoryMarshal.CreateReadOnlySpan(ref firstByte, Buffer.ByteLength(values)));
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 8);
    }

    private static string TextOf(IReadOnlyList<ArtifactSet> inputs)
    {
        var text = new StringBuilder();
        foreach (var input in inputs)
        {
            text.Append(input.Replications);
            foreach (var artifact in input.Artifacts)
                text.Append(' ').Append(artifact.Range.Start).Append(':').Append(artifact.Values);
            text.Append(';');
        }

        return text.ToString();
    }

    // Lengths go before the texts, so that no text can pose as the next field.
    public static string Of(string kind, Recipe recipe, string inputs)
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
