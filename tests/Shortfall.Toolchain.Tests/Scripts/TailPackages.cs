namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>A package tails, for R and for Python, whose function shift adds the number of its major version.</summary>
internal static class TailPackages
{
    /// <summary>Installs a version in place of any other.</summary>
    public static void InstallInR(this ScriptProject project, int version)
    {
        ScriptPackages.Install(project.Folder, "R", "r-library", $"{version}.0", shift: version);
        project.Variables["R_LIBS"] = project.Folder.PathOf("r-library");
    }

    /// <inheritdoc cref="InstallInR"/>
    public static void InstallInPython(this ScriptProject project, int version)
    {
        ScriptPackages.Install(project.Folder, "py", "site", $"{version}.0", shift: version);
        project.Variables["PYTHONPATH"] = project.Folder.PathOf("site");
    }
}
