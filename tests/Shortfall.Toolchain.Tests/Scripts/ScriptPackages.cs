using Shortfall.Toolchain.Tests.Building;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Installs a small package, <c>tails</c>, whose function <c>shift(x = 0)</c> adds a number.</summary>
internal static class ScriptPackages
{
    /// <param name="extension">That of the language's scripts: R or py.</param>
    /// <param name="library">A folder within <paramref name="folder"/>.</param>
    public static void Install(ScratchFolder folder, string extension, string library, string version, int shift)
    {
        if (extension == "py")
        {
            folder.Write($"{library}/tails/__init__.py", $"__version__ = '{version}'\nfrom .code import shift\n");
            folder.Write($"{library}/tails/code.py", $"def shift(x=0): return x + {shift}\n");
            return;
        }

        folder.Write("sources/tails/DESCRIPTION", $"Package: tails\nVersion: {version}\n");
        folder.Write("sources/tails/NAMESPACE", "export(shift)\n");
        folder.Write("sources/tails/R/shift.R", $"shift <- function(x = 0) x + {shift}\n");
        Directory.CreateDirectory(folder.PathOf(library));
        string[] quickly = ["--no-docs", "--no-test-load", "--no-byte-compile"];
        Finished.Run(folder.Root, ["R", "CMD", "INSTALL", .. quickly, "-l", library, "sources/tails"]).Succeeded();
    }
}
