using System.IO.Compression;
using Shortfall.Pipeline.Verifying;

namespace Shortfall.EndToEnd.Tests.Release;

/// <summary>The frozen files that stand for what users of each release hold. README.md describes them.</summary>
internal static class Released
{
    public const string First = "0.1.0";
    public const string Second = "0.1.0-ab7592f";

    /// <summary>The folder of each release.</summary>
    public static TheoryData<string> All => [First, Second];

    public static string PathOf(string release, string name) =>
        Repository.PathOf($"tests/Shortfall.EndToEnd.Tests/Release/{release}/{name}");

    public static ScratchFolder Unpack(string release, string zip)
    {
        var folder = new ScratchFolder();
        ZipFile.ExtractToDirectory(PathOf(release, zip), folder.Root);
        return folder;
    }

    /// <summary>The released project before it was run: only its manifests, data and template.</summary>
    public static ScratchFolder Inputs(string release)
    {
        var folder = Unpack(release, "project.zip");
        Directory.Delete(folder.PathOf(".shortfall"), recursive: true);
        Directory.Delete(folder.PathOf("reports"), recursive: true);
        return folder;
    }

    /// <summary>Each column and number of the released reports' CSV files must be in the new reports too.</summary>
    public static void AssertSameNumbers(string releasedReports, string newReports)
    {
        var tables = Directory.GetFiles(releasedReports, "*.csv", SearchOption.AllDirectories);

        Assert.NotEmpty(tables);
        Assert.All(tables, table =>
        {
            var counterpart = Path.Combine(newReports, Path.GetRelativePath(releasedReports, table));
            Assert.Null(ResultFileComparison.Of(table, counterpart).Difference);
        });
    }
}
