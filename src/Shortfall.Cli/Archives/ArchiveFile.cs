using System.CommandLine;
using Shortfall.Data;
using Shortfall.Graph.Code;

namespace Shortfall.Cli.Archives;

/// <summary>What the commands that read an archive share.</summary>
internal static class ArchiveFile
{
    private const int MaxShown = 20;

    public static Argument<string> Argument() =>
        new Argument<string>("FILE") { Description = "A zip that 'shortfall archive' wrote." };

    /// <param name="given">The path as the user typed it.</param>
    public static FileStream Open(Terminal terminal, string given)
    {
        var path = terminal.FullPath(given);
        if (Directory.Exists(path))
        {
            throw new InputException(
                $"{given} is a folder. Name the zip; "
                    + $"an unpacked archive is checked with 'sha256sum -c {ArchiveLayout.Checksums}'"
            );
        }
        if (!File.Exists(path))
            throw new InputException($"{given}: no such file");
        return File.OpenRead(path);
    }

    /// <summary>The names of the archived studies' manifests.</summary>
    public static List<string> Manifests(this ArchiveReader archive)
    {
        var manifests = archive.Index.Studies.Select(study => study.Manifest).ToList();
        if (manifests.Count == 0)
            throw new InvalidDataException($"{ArchiveLayout.Index} lists no studies");
        if (!manifests.TrueForAll(name => archive.Names.Contains(name) && ArchiveLayout.IsInput(name)))
            throw new InvalidDataException($"{ArchiveLayout.Index} names a manifest that the archive does not have");
        return manifests;
    }

    public static void PrintProblems(Terminal terminal, string given, IReadOnlyList<Problem> problems)
    {
        foreach (var problem in problems.Take(MaxShown))
            terminal.Error.WriteLine($"error: {given}: {problem}");
        if (problems.Count > MaxShown)
            terminal.Error.WriteLine($"error: {given}: and {problems.Count - MaxShown:N0} more");
    }
}
