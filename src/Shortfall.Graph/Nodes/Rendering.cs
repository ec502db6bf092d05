using Shortfall.Graph.Store;

namespace Shortfall.Graph.Nodes;

/// <summary>
/// A node that writes a folder of files for people, such as a report. The files are cheap to make again, so its
/// artifact is only a <em>receipt</em>: the folder's listing. It is up to date while the folder matches that.
/// </summary>
/// <param name="folder">A full path.</param>
public abstract class Rendering(NodeKind kind, string name, Recipe recipe, IReadOnlyList<Node> inputs, string folder)
    : Node(kind, name, recipe, inputs)
{
    public string Folder => folder;

    public override string Action => Kind.Verb;

    public override ArtifactSet Find(ArtifactStore store, string key)
    {
        var receipt = store.Find(Stage, key).FirstOrDefault(each => ReportFolder.Matches(folder, each.Checksum));
        return ArtifactSet.OfOne(receipt, Replications);
    }

    public override bool IsSpoilt(ArtifactStore store, string key) =>
        store.Find(Stage, key).Count > 0 && Directory.Exists(folder);

    public override IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation)
    {
        store.AddReceipt(work.Keys.Single(), listing: Write(work.Inputs, store));
        return [];
    }

    /// <returns>The folder's new listing, as <see cref="ReportFolder.Write"/> gives it.</returns>
    protected abstract byte[] Write(IReadOnlyList<NodeState> inputs, ArtifactStore store);
}
