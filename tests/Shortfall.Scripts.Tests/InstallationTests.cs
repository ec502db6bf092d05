using Shortfall.Scripts.Dependencies;
using Shortfall.Scripts.Interpreters;

namespace Shortfall.Scripts.Tests;

/// <summary>Finding interpreters and packages from what their installers leave.</summary>
public sealed class InstallationTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plain", "site/plain.py", "0.1")]
    [InlineData("named", "site/named", "1.2")]
    [InlineData("sklearn", "site/sklearn", "1.3")]
    [InlineData("space.inner", "site/space/inner", null)]
    [InlineData("edited", "work/edited", "2.0")]
    public void A_Python_package_is_found_with_its_version(string name, string location, string? version)
    {
        foreach (var package in new[] { "site/named", "site/sklearn", "site/space/inner", "work/edited" })
            folder.Write($"{package}/__init__.py", "");
        folder.Write("site/plain.py", "__version__ = '0.1'");
        folder.Write("site/Named-1.2.dist-info/METADATA", "Name: Named\nVersion: 1.2");
        folder.Write("site/scikit_learn-1.3.dist-info/METADATA", "Version: 1.3");
        folder.Write("site/scikit_learn-1.3.dist-info/RECORD", "sklearn/__init__.py,,");
        folder.Write("site/edited-2.0.dist-info/METADATA", "Version: 2.0");
        var edited = folder.PathOf("work/edited").Replace(@"\", @"\\");
        folder.Write("site/__editable___edited_2_0_finder.py", $"MAPPING = {{'edited': '{edited}'}}");
        var layout = new PythonLayout();

        Assert.Equal(folder.PathOf(location), layout.Find(folder.PathOf("site"), name));
        Assert.Equal(version, layout.VersionOf(folder.PathOf("site"), name, folder.PathOf(location)));
    }

    [Fact]
    public void R_is_looked_for_where_the_registry_says_it_is_installed()
    {
        static string? Read(string key, string name) =>
            (key, name) is (@"HKEY_LOCAL_MACHINE\SOFTWARE\R-core\R", "InstallPath") ? "R-4.4.1" : null;

        Assert.Equal([Path.Join("R-4.4.1", "bin", "Rscript.exe")], RegisteredR.Commands(Read));
    }
}
