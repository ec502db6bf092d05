namespace Shortfall.Core;

/// <summary>
/// Files that appear whole or not at all, and that others may write, read or remove at the same time.
/// </summary>
public static class AtomicFile
{
    public const string TemporaryPattern = Prefix + "*" + Suffix;

    private const int MaxAttempts = 3;
    private const string Prefix = ".shortfall-";
    private const string Suffix = ".tmp";

    /// <summary>
    /// Writes to a temporary file in <paramref name="staging"/>, by default beside the target, and renames it.
    /// </summary>
    public static void Write(string path, ReadOnlySpan<byte> content, string? staging = null, DateTime? modified = null)
    {
        var folder = Path.GetDirectoryName(path)!;
        for (var attempt = 1; ; attempt++)
        {
            var temporary = TemporaryPathIn(staging ?? folder);
            try
            {
                Directory.CreateDirectory(folder);
                using (var file = File.OpenHandle(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite))
                    RandomAccess.Write(file, content, fileOffset: 0);
                if (modified is { } time)
                    File.SetLastWriteTimeUtc(temporary, time);
                File.Move(temporary, path, overwrite: true);
                return;
            }
            catch (Exception exception) when (IsFileError(exception))
            {
                TryDelete(temporary);

                // Windows cannot replace a file that is open, which does not matter if another process wrote the same
                // bytes.
                if (Holds(path, content))
                    return;

                // Another process that tidies up may have removed the folder, or got hold of the temporary file.
                if (attempt == MaxAttempts)
                    throw;
            }
        }
    }

    /// <summary>For a file too large to hold in memory. <paramref name="write"/> may also seek and read.</summary>
    public static void Write(string path, Action<FileStream> write)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        var temporary = TemporaryPathIn(folder);
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite))
                write(file);
            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            TryDelete(temporary);
        }
    }

    public static void WriteIfDifferent(string path, ReadOnlySpan<byte> content, string? staging = null)
    {
        if (!Holds(path, content))
            Write(path, content, staging);
    }

    /// <summary>Null if there is no such file. A pipe or a device counts as none.</summary>
    public static FileStream? TryOpen(string path)
    {
        try
        {
            return File.Exists(path) && !SpecialFile.IsAt(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
                : null;
        }
        catch (IOException exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <inheritdoc cref="TryOpen"/>
    public static byte[]? TryRead(string path)
    {
        using var file = TryOpen(path);
        if (file is null)
            return null;
        var content = GC.AllocateUninitializedArray<byte>(checked((int)file.Length));
        var length = file.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        return length == content.Length ? content : content[..length];
    }

    public static bool Holds(string path, ReadOnlySpan<byte> content)
    {
        var existing = TryRead(path);
        return existing is not null && content.SequenceEqual(existing);
    }

    /// <summary>Whether this is the temporary file of a write, and no process is known to have it open.</summary>
    public static bool IsLeftover(string path) => IsTemporary(path) && !IsOpen(path);

    public static void TryDelete(string path) => Try(() => File.Delete(path));

    /// <summary>For housekeeping that a read-only or full disk must not turn into a failure.</summary>
    public static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            // No result depends on it.
        }
    }

    public static bool IsFileError(Exception exception) => exception is IOException or UnauthorizedAccessException;

    public static string TemporaryPathIn(string folder) => Path.Combine(folder, $"{Prefix}{Guid.NewGuid():N}{Suffix}");

    private static bool IsTemporary(string path)
    {
        var name = Path.GetFileName(path);
        return name.StartsWith(Prefix, StringComparison.Ordinal)
            && name.EndsWith(Suffix, StringComparison.Ordinal)
            && Guid.TryParseExact(name[Prefix.Length..^Suffix.Length], "N", out _)
            && !RealPath.IsLink(path)
            && !SpecialFile.IsAt(path);
    }

    /// <summary>A network file system may not show that a file is open.</summary>
    private static bool IsOpen(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            return true;
        }
    }
}
