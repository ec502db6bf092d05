using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.IO;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Build;

internal sealed partial class Build
{
    // What the compiler, the tests and the script write in artifacts/. These go whole.
    private static readonly string[] WorkingFiles =
    [
        "bin",
        "cli",
        "cli.lock",
        "cli.sources",
        "obj",
        "package",
        "publish",
        "sdk-download",
        "test-results",
    ];

    [Description("Deletes what the targets have written in artifacts/. The store and reports/ stay.")]
    public Target Clean => target => target.Before(Lint, Compile, Pack, Test).Executes(DeleteProducts);

    private void DeleteProducts()
    {
        // This program runs from artifacts/build/.
        var entries = EntriesOf(Artifacts.CreateDirectory()).Where(entry => entry != BuildAssemblyDirectory).ToList();
        var whole = entries.FindAll(entry => Force || WorkingFiles.Contains(entry.Name));
        var mixed = entries.Except(whole).ToList();
        var files = mixed.SelectMany(FilesAt).ToList();
        var regular = files.FindAll(file => !IsLink(file));
        var products = regular
            .Where(IsProduct)
            .Concat(regular.SelectMany(Products.ListedBy))
            .Intersect(regular)
            .ToList();

        products.Concat(whole).ToList().ForEach(Delete);
        mixed.ForEach(DeleteEmptyFolders);
        foreach (var file in files.Except(products))
        {
            var shown = RootDirectory.GetRelativePathTo(file);
            Console.Error.WriteLine($"warning: {shown} stays, as no target wrote it. Add --force to delete it.");
        }
    }

    private static bool IsProduct(AbsolutePath file)
    {
        if (file.Parent == Artifacts / "packages")
            return Products.IsPackage(file);
        if (file.Parent == Downloads)
            return DownloadFile.IsProduct(file);
        if (file.Parent == Artifacts / "archives")
            return Seal.IsIntact(file);
        return (Artifacts / "pdf").Contains(file) && file.Extension == ".pdf" && Products.IsPdf(file, WorkFor(file));
    }

    /// <summary>A link counts as a file, and is not followed.</summary>
    private static IEnumerable<AbsolutePath> FilesAt(AbsolutePath path) =>
        IsFolder(path) ? EntriesOf(path).SelectMany(FilesAt) : [path];

    private static List<AbsolutePath> EntriesOf(AbsolutePath folder) =>
        [.. Directory.GetFileSystemEntries(folder).Select(AbsolutePath.Create)];

    private static void DeleteEmptyFolders(AbsolutePath path)
    {
        if (!IsFolder(path))
            return;
        EntriesOf(path).ForEach(DeleteEmptyFolders);
        if (EntriesOf(path).Count == 0)
            Directory.Delete(path);
    }

    // Neither call follows a link.
    private static void Delete(AbsolutePath path)
    {
        if (Directory.Exists(path))
            Directory.Delete(path, recursive: true);
        else
            File.Delete(path);
    }

    private static bool IsFolder(AbsolutePath path) => Directory.Exists(path) && !IsLink(path);

    private static bool IsLink(AbsolutePath path) => new FileInfo(path).LinkTarget is not null;
}
