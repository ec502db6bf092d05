using System.Security.Cryptography;
using System.Text;

namespace Shortfall.Core;

/// <summary>SHA-256 digests, as lower-case hex digits. Texts are hashed as UTF-8.</summary>
public static class Digests
{
    private const int ChecksumBytes = 8;

    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(IEnumerable<string> parts) => Of(string.Join('\0', parts));

    /// <summary>Reads the stream from where it stands to its end.</summary>
    public static string Of(Stream stream) => Convert.ToHexStringLower(SHA256.HashData(stream));

    /// <summary>Null if there is no such file.</summary>
    public static string? OfFile(string path)
    {
        using var file = AtomicFile.TryOpen(path);
        return file is null ? null : Of(file);
    }

    /// <summary>The first 64 bits of the digest. That is enough to show damage, and short enough for a name.</summary>
    public static string Checksum(ReadOnlySpan<byte> bytes) =>
        Convert.ToHexStringLower(SHA256.HashData(bytes), 0, ChecksumBytes);

    /// <inheritdoc cref="Checksum(ReadOnlySpan{byte})"/>
    public static string Checksum(string text) => Checksum(Encoding.UTF8.GetBytes(text));
}
