using System.Text;

namespace Shortfall.Core;

/// <summary>
/// Notes about the programs on this machine, in the user's cache folder. Each is a few lines under a line with the
/// format's version and their checksum. A note that is lost, damaged or cannot be written costs only the time to find
/// it out again.
/// </summary>
public static class MachineCache
{
    private const string Heading = "shortfall-note 2";

    private static string Folder
    {
        get
        {
            var root = Environment.GetEnvironmentVariable("XDG_CACHE_HOME");
            if (!string.IsNullOrEmpty(root))
                return Path.Combine(root, "shortfall");
            if (OperatingSystem.IsWindows())
            {
                return Path.Combine(
                    Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData),
                    "shortfall"
                );
            }
            var home = Environment.GetFolderPath(
                Environment.SpecialFolder.UserProfile,
                Environment.SpecialFolderOption.DoNotVerify
            );
            return Path.Combine(home, ".cache", "shortfall");
        }
    }

    /// <summary>The note's lines, or null if there is none.</summary>
    public static string[]? Read(string name)
    {
        var path = Path.Combine(Folder, name);
        string[] lines = [];
        if (File.Exists(path) && !SpecialFile.IsAt(path))
            AtomicFile.Try(() => lines = File.ReadAllLines(path));
        return lines.Length > 0 && lines[0] == HeadingOf(lines[1..]) ? lines[1..] : null;
    }

    public static void Write(string name, IEnumerable<string> lines) =>
        AtomicFile.Try(() =>
        {
            var text = string.Concat(lines.Prepend(HeadingOf(lines)).Select(line => $"{line}\n"));
            AtomicFile.Write(Path.Combine(Folder, name), Encoding.UTF8.GetBytes(text));
        });

    public static void Forget(string name) => AtomicFile.TryDelete(Path.Combine(Folder, name));

    private static string HeadingOf(IEnumerable<string> lines) => $"{Heading} {Digests.Of(lines)}";
}
