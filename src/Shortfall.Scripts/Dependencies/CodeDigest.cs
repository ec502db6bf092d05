namespace Shortfall.Scripts.Dependencies;

/// <summary>
/// The digest of a package's files. The machine remembers it for as long as their sizes and times stay.
/// </summary>
internal static class CodeDigest
{
    // Some file systems keep times this coarsely, so a file that is younger could change again and look the same.
    private static readonly TimeSpan TimeResolution = TimeSpan.FromSeconds(2);

    /// <param name="location">The folder or file that they belong to. It plays no part in the digest.</param>
    public static string Of(string location, IReadOnlyList<FileState> files)
    {
        var note = Path.Combine("code", Digests.Of(location));
        var looks = Digests.Of(files.Select(file => $"{file.Path} {file.Length} {file.Written.Ticks}"));
        if (MachineCache.Read(note) is [var looksThen, var remembered] && looksThen == looks)
            return remembered;

        var isSettled = files.All(file => DateTime.UtcNow - file.Written > TimeResolution);
        var parts = files.Select(file => $"{NameOf(file)} {file.Digest()}");
        var digest = Digests.Of(parts.Order(StringComparer.Ordinal));
        if (isSettled)
            MachineCache.Write(note, [looks, digest]);
        return digest;

        string NameOf(FileState file) => Path.GetRelativePath(location, file.Path).Replace('\\', '/');
    }
}
