using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Checks what an archived artifact says that it is. A restored store finds it by the key in its name, so that key must
/// follow from the recipe of its task and from the archive's own inputs. Only the fingerprint of the code is the
/// archive's to choose, and no choice gives the key of another task.
/// </summary>
internal sealed class ArtifactIdentity
{
    // The archive's artifacts so far, under the recipe of a series and under any other node itself.
    private readonly Dictionary<object, List<Artifact>> known = [];

    /// <summary>Notes which file the archive has for a result. Inputs must come before what reads them.</summary>
    public void Add(ArchivedArtifact result, string name)
    {
        if (Artifact.Parse(result.Node.Stage, Path.GetFileName(name)) is not { } artifact)
            return;
        known.TryAdd(IdOf(result.Node), []);
        known[IdOf(result.Node)].Add(artifact);
    }

    /// <summary>What is wrong with its name or metadata, in words that follow the name. Null if nothing is.</summary>
    public string? Fault(ArchivedArtifact result, string name, byte[] content, DescribedFrame archived)
    {
        var (frame, metadata) = archived;
        var node = result.Node;
        var ours = result.File.Artifact;
        var isOfTask = ArchivedArtifact.AreAlike(metadata.Recipe, node.Recipe);
        if (!isOfTask || metadata.Stage != ours.Stage || metadata.Range != ours.Range)
            return $"does not describe itself as {result.Label}";

        // Without an input there is no key to compare, and the archive fails for that input.
        var inputs = InputsOf(result);
        var hasAllInputs = inputs.TrueForAll(input => input.IsComplete);
        if (hasAllInputs && metadata.Key != Keys.Of(node.Kind.Noun, metadata.Recipe, inputs))
            return $"has a key that is not that of {result.Label}";

        var described = new Artifact(
            ours.Stage,
            metadata.Key,
            ours.Range,
            Keys.OfValues(frame),
            Digests.Checksum(content)
        );
        var isNamedSo = metadata.Key.Length == ours.Key.Length && name == ArchiveLayout.Store + described.Path;
        return isNamedSo ? null : "does not have the name that its key, replications, values and bytes give";
    }

    // Series with one recipe share their files.
    private static object IdOf(Node node) => node is Series ? node.Recipe : node;

    private List<ArtifactSet> InputsOf(ArchivedArtifact result) =>
        result.Node is Summary summary
            ? [.. summary.Reads.Select(read => SetOf(read.Series, read.Replications))]
            : [.. result.Inputs.Select(input => SetOf(input, input.Replications))];

    private ArtifactSet SetOf(Node node, int replications)
    {
        var artifacts = known.GetValueOrDefault(IdOf(node), []);
        return node is Series
            ? ArtifactSet.Of(artifacts, replications)
            : ArtifactSet.OfOne(artifacts.FirstOrDefault(), replications);
    }
}
