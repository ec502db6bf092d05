using System.Text;
using Shortfall.Graph.Store;

namespace Shortfall.Pipeline.Reports;

/// <summary>
/// Which manifest last wrote a report's folder. The store keeps this, because a report must have the same bytes
/// wherever its manifest lies. The file has a heading, and then the two paths from the store, so a project can move.
/// </summary>
/// <param name="Folder">A full path.</param>
/// <param name="Manifest">A full path.</param>
internal sealed record ReportOwner(string Folder, string Manifest)
{
    private const string Heading = "shortfall-owner 1";

    /// <summary>Null if no report has been written there with this store.</summary>
    public static ReportOwner? Find(ArtifactStore store, string folder)
    {
        var path = PathOf(store, folder);
        var lines = Encoding.UTF8.GetString(AtomicFile.TryRead(path) ?? []).Split('\n');
        if (lines.Length != 4 || lines[0] != Heading || lines.Any(line => line.Contains('\0')))
            return null;
        var owner = new ReportOwner(Path.GetFullPath(lines[1], store.Root), Path.GetFullPath(lines[2], store.Root));
        return PathOf(store, owner.Folder) == path ? owner : null;
    }

    public void Save(ArtifactStore store)
    {
        var text = $"{Heading}\n{store.RelativePathOf(Folder)}\n{store.RelativePathOf(Manifest)}\n";
        AtomicFile.Try(() => AtomicFile.WriteIfDifferent(PathOf(store, Folder), Encoding.UTF8.GetBytes(text)));
    }

    private static string PathOf(ArtifactStore store, string folder)
    {
        var name = Digests.Checksum(store.RelativePathOf(folder));
        return Path.Combine(store.RunsFolder, $"{name}.owner");
    }
}
