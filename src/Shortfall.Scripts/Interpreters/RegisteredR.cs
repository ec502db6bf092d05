using Microsoft.Win32;

namespace Shortfall.Scripts.Interpreters;

/// <summary>R's installer for Windows does not put it on the PATH, but notes its folder in the registry.</summary>
internal static class RegisteredR
{
    private static readonly string[] Keys =
    [
        @"HKEY_CURRENT_USER\SOFTWARE\R-core\R",
        @"HKEY_LOCAL_MACHINE\SOFTWARE\R-core\R",
    ];

    /// <summary>The full paths of Rscript, the user's own first. Empty on other systems.</summary>
    public static IEnumerable<string> Commands() =>
        Commands((key, name) => OperatingSystem.IsWindows() ? Registry.GetValue(key, name, null) as string : null);

    /// <param name="read">Gives the text that a key has under a name, or null.</param>
    public static IEnumerable<string> Commands(Func<string, string, string?> read) =>
        Keys.Select(key => read(key, "InstallPath"))
            .Where(folder => !string.IsNullOrEmpty(folder))
            .Select(folder => Path.Join(folder, "bin", "Rscript.exe"));
}
