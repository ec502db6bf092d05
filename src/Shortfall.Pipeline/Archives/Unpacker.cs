namespace Shortfall.Pipeline.Archives;

/// <summary>Unpacks a checked archive into a folder, and never overwrites a file.</summary>
internal static class Unpacker
{
    /// <summary>The files that the folder already has with other contents.</summary>
    /// <exception cref="InvalidDataException">Something in the folder is in the way.</exception>
    public static List<string> Conflicts(ArchiveReader archive, string folder)
    {
        if (File.Exists(folder))
            throw new InvalidDataException($"{folder} is a file, not a folder");
        var parents = archive.Names.SelectMany(ArchiveLayout.ParentsOf).ToHashSet(StringComparer.Ordinal);
        foreach (var name in parents.Concat(archive.Names))
        {
            var path = Path.Combine(folder, name);
            if (new FileInfo(path).LinkTarget is not null)
                throw new InvalidDataException($"{path} is a symbolic link, which could lead out of the target folder");
            var mustBeFolder = parents.Contains(name);
            var isInTheWay = mustBeFolder ? File.Exists(path) : Directory.Exists(path);
            if (isInTheWay || SpecialFile.IsAt(path))
                throw new InvalidDataException($"{path} is in the way. Restore into an empty folder");
        }

        var both = archive.Names.FirstOrDefault(parents.Contains);
        if (both is not null)
            throw new InvalidDataException($"the archive has {both} both as a file and as a folder");
        return [.. archive.Names.Where(Differs)];

        bool Differs(string name)
        {
            var existing = AtomicFile.TryRead(Path.Combine(folder, name));
            return existing is not null && !existing.SequenceEqual(archive.Read(name));
        }
    }

    /// <summary>
    /// Writes those of <paramref name="names"/> that the folder lacks, so an interrupted restore can be run again.
    /// </summary>
    public static void Unpack(
        ArchiveReader archive,
        IEnumerable<string> names,
        string folder,
        CancellationToken cancellation
    )
    {
        foreach (var name in names)
        {
            cancellation.ThrowIfCancellationRequested();
            var path = Path.Combine(folder, name);
            if (!File.Exists(path))
                AtomicFile.Write(path, archive.Read(name));
        }
    }
}
