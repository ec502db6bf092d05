using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// The zip's comment, which ends the file with the SHA-256 of all the bytes before the digits. The files' checksums say
/// what is damaged; the seal also notices damage to the zip's headers, much of which a reader would pass over.
/// </summary>
public static class Seal
{
    private const string Label = "Shortfall archive, SHA-256 up to here: ";
    private const int Digits = 64;

    /// <summary>The comment to write, until <see cref="Apply"/> fills in the digits.</summary>
    public static string Blank => Label + new string('0', Digits);

    public static void Apply(Stream file)
    {
        var digits = HashUpToDigits(file);
        file.Seek(-Digits, SeekOrigin.End);
        file.Write(Encoding.ASCII.GetBytes(digits));
    }

    /// <summary>A zip that another program has packed again has no seal, and its files can still be checked.</summary>
    public static bool IsBroken(Stream file, ZipArchive zip)
    {
        var seal = EndOf(file);
        var isSealed = zip.Comment.Length > 0 || seal.StartsWith(Label, StringComparison.Ordinal);
        return isSealed && seal != Label + HashUpToDigits(file);
    }

    /// <summary>Whether the file is an archive just as Shortfall wrote it, with nothing added or changed.</summary>
    public static bool IsIntact(string path)
    {
        using var file = File.OpenRead(path);
        var seal = EndOf(file);
        return seal.StartsWith(Label, StringComparison.Ordinal) && seal == Label + HashUpToDigits(file);
    }

    private static string EndOf(Stream file)
    {
        var end = new byte[Math.Min(file.Length, Blank.Length)];
        file.Seek(-end.Length, SeekOrigin.End);
        file.ReadExactly(end);
        return Encoding.Latin1.GetString(end);
    }

    private static string HashUpToDigits(Stream file)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        file.Position = 0;
        for (var left = file.Length - Digits; left > 0; left -= buffer.Length)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            file.ReadExactly(block);
            hash.AppendData(block);
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
