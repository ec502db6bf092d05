using System.Runtime.InteropServices;
using System.Text;

namespace Shortfall.Core;

/// <summary>
/// Recognizes pipes, sockets and devices. .NET takes them for empty files, but opening one can block for ever.
/// </summary>
public static class SpecialFile
{
    // The bits of a Unix mode that give the type, and the two ordinary types.
    private const int TypeBits = 0xF000;
    private const int RegularFile = 0x8000;
    private const int Folder = 0x4000;

    // The runtime's FileStatus starts with two 32-bit numbers, flags and the mode. It needs under half of this room.
    private const int StatusLength = 64;
    private const int ModeIndex = 1;

    /// <summary>Whether this full path is one, or a symbolic link to one.</summary>
    public static bool IsAt(string path)
    {
        if (OperatingSystem.IsWindows())
            return path.StartsWith(@"\\.\", StringComparison.Ordinal);

        var status = new int[StatusLength];
        var exists = Stat(Encoding.UTF8.GetBytes($"{path}\0"), status) == 0;
        return exists && (status[ModeIndex] & TypeBits) is not (RegularFile or Folder);
    }

    // The runtime's own wrapper of stat(2). Unlike that of the C library, it has one layout on every system.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Stat(byte[] path, [Out] int[] status);
}
