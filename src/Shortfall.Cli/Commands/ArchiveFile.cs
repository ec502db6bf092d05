using System.CommandLine;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli.Commands;

/// <summary>What the commands that read an archive share.</summary>
internal static class ArchiveFile
{
    private const int MaxShown = 20;

    public static Argument<string> Argument() =>
        new Argument<string>("FILE") { Description = "A zip that 'shortfall archive' wrote." };

    public static Option<bool> AllowScripts() =>
        new("--allow-scripts")
        {
            Description = "Trust the archive's R and Python scripts, which run with your rights.",
        };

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

    public static void PrintProblems(Terminal terminal, string given, IReadOnlyList<Problem> problems)
    {
        foreach (var problem in problems.Take(MaxShown))
            terminal.Error.WriteLine($"error: {given}: {problem}");
        if (problems.Count > MaxShown)
            terminal.Error.WriteLine($"error: {given}: and {problems.Count - MaxShown:N0} more");
    }
}
