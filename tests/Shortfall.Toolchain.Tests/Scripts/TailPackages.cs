using Shortfall.Toolchain.Tests.Building;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>A package tails, for R and for Python, whose function shift adds the number of its major version.</summary>
internal static class TailPackages
{
    /// <summary>Installs a version in place of any other.</summary>
    public static void InstallInR(this ScriptProject project, int version)
    {
        var folder = project.Folder;
        folder.Write("source/DESCRIPTION", $"Package: tails\nVersion: {version}.0\nTitle: Tails\nLicense: MIT\n");
        folder.Write("source/NAMESPACE", "export(shift)\n");
        folder.Write("source/R/shift.R", $"shift <- function(x) x + {version}\n");
        var library = Directory.CreateDirectory(folder.PathOf("r-library")).FullName;
        project.Variables["R_LIBS"] = library;
        Finished.Output(
            folder.Root,
            "R",
            "CMD",
            "INSTALL",
            "--no-docs",
            "--no-test-load",
            "--no-byte-compile",
            "-l",
            "r-library",
            "source"
        );
    }

    /// <inheritdoc cref="InstallInR"/>
    public static void InstallInPython(this ScriptProject project, int version)
    {
        project.Folder.Write(
            "site/tails/__init__.py",
            $"__version__ = '{version}.0'\ndef shift(x): return x + {version}\n"
        );
        project.Variables["PYTHONPATH"] = project.Folder.PathOf("site");
    }
}
