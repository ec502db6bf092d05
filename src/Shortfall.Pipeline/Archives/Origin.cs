using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Shortfall.Pipeline.Archives;

/// <summary>Where and when an archive's inputs come from. The clock plays no part.</summary>
/// <param name="Commit">Of the git repository that holds the first manifest; null outside one.</param>
/// <param name="Modified">Whether an input in that repository differs from the commit or is not in it.</param>
public sealed record Origin(DateTimeOffset Date, string? Commit = null, bool Modified = false)
{
    public const string DateVariable = "SOURCE_DATE_EPOCH";

    // The range of a zip's dates. The first also stands for "no date".
    private static readonly DateTimeOffset Earliest = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly DateTimeOffset Latest = new(2107, 12, 31, 0, 0, 0, TimeSpan.Zero);

    /// <summary>False if neither a commit nor <see cref="DateVariable"/> gives a date.</summary>
    public bool IsDated => Date != Earliest;

    /// <param name="inputs">Full paths, starting with a manifest.</param>
    /// <param name="epoch">The value of <see cref="DateVariable"/>, which comes before the commit's date.</param>
    public static Origin Of(IReadOnlyList<string> inputs, string? epoch)
    {
        DateTimeOffset? givenDate = string.IsNullOrEmpty(epoch) ? null : DateOf(epoch);
        var folder = Path.GetDirectoryName(inputs[0])!;
        var hashAndTime = Git(folder, "log", "-1", "--no-show-signature", "--format=%H %ct")?.Split(' ');
        if (hashAndTime is null || hashAndTime.Length != 2)
            return new Origin(givenDate ?? Earliest);

        return new Origin(
            Date: givenDate ?? DateOf(hashAndTime[1]),
            Commit: hashAndTime[0],
            Modified: AnyIsUncommitted(folder, inputs)
        );
    }

    /// <summary>Looks only at the inputs in the repository that holds <paramref name="folder"/>.</summary>
    private static bool AnyIsUncommitted(string folder, IReadOnlyList<string> inputs)
    {
        var wayUp = Git(folder, "rev-parse", "--show-cdup") ?? "";
        var top = Path.GetFullPath(Path.Combine(folder, wayUp));
        var names = inputs
            .Where(input => ArchiveLayout.IsUnder(top, input))
            .Select(input => ArchiveLayout.NameOf(top, input));
        var changes = Git(
            top,
            ["--literal-pathspecs", "status", "--porcelain", "--untracked-files=all", "--ignored", "--", .. names]
        );
        return changes != "";
    }

    private static DateTimeOffset DateOf(string text)
    {
        var isNumber = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds > Latest.ToUnixTimeSeconds())
        {
            throw new InvalidDataException(
                $"{DateVariable} is '{text}', and must be seconds since 1970, up to {Latest.Year}"
            );
        }
        return DateTimeOffset.FromUnixTimeSeconds(Math.Max(seconds, Earliest.ToUnixTimeSeconds()));
    }

    /// <summary>Null if git fails or is not installed.</summary>
    private static string? Git(string folder, params string[] arguments)
    {
        try
        {
            using var git = Process.Start(
                new ProcessStartInfo("git", ["--no-optional-locks", .. arguments])
                {
                    WorkingDirectory = folder,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            git.BeginErrorReadLine();
            var output = git.StandardOutput.ReadToEnd();
            git.WaitForExit();
            return git.ExitCode == 0 ? output.Trim() : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
