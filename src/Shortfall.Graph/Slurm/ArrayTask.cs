using System.Text;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// The file that tells one task of a job array what to do. Its first line has the format and the submitter's build.
/// Each further line is a piece of work: <c>START END KEY...|PACK...</c>. That is the artifacts to store, and the packs
/// that hold all that they depend on. The task reads the manifests itself, and must arrive at the same keys.
/// </summary>
internal static class ArrayTask
{
    private const int FormatVersion = 3;
    private const int Fields = 2;

    public static byte[] Format(string build, IEnumerable<Work> work)
    {
        var lines = work.Select(LineOf).Prepend(Heading(build));
        return Encoding.UTF8.GetBytes(string.Join('\n', lines));
    }

    /// <param name="store">From now on it sees only the packs that the file names.</param>
    /// <exception cref="IOException">The task's code, manifests or data are not the submitter's.</exception>
    public static List<Work> Read(string path, string build, IReadOnlyList<StudyGraph> studies, ArtifactStore store)
    {
        var text = File.ReadAllLines(path);
        if (text.FirstOrDefault() != Heading(build))
            throw new IOException("this task's code differs from the submitter's, so it writes nothing");
        var lines = text.Skip(1).Select(line => Parse(line) ?? throw new IOException($"{path} is damaged")).ToList();

        store.LookOnlyIn(lines.SelectMany(line => line.Packs).Where(pack => Pack.IsName(pack)).ToHashSet());
        var statesByKey = Scan.Of(studies, store).States.ToLookup(state => state.Key);
        List<Work> work = [];
        foreach (var line in lines)
        {
            var ready = line.Outputs.Select(output => Lacking(output, statesByKey[output.Key])).ToList();
            work.AddRange(ready[0].Node.Kind.Plan(ready));
        }
        return work;
    }

    /// <summary>The work that the file names. Empty if the file is gone, or is for another build.</summary>
    public static IReadOnlyList<ArtifactRange> WorkIn(string path, string build)
    {
        var lines = Encoding.UTF8.GetString(AtomicFile.TryRead(path) ?? []).Split('\n');
        return lines[0] == Heading(build) ? [.. lines.Skip(1).SelectMany(ArtifactRange.Parse)] : [];
    }

    /// <summary>The state of a node that gives this artifact, as if the store lacked just that.</summary>
    /// <param name="withKey">The states that have the artifact's key.</param>
    private static NodeState Lacking(ArtifactRange output, IEnumerable<NodeState> withKey)
    {
        var state = withKey.FirstOrDefault(each => each.Node.Replications >= output.Range.End);
        if (state is null)
        {
            throw new IOException(
                "this task's manifests, data, code or stored inputs differ from the submitter's, so it writes nothing"
            );
        }
        var stored = new ArtifactSet(state.Node.Replications, Artifacts: [], Gaps: [output.Range]);
        return new NodeState(state.Node, state.Study, state.Inputs, state.Key, stored);
    }

    private static string LineOf(Work work)
    {
        var artifacts = work
            .Nodes.SelectMany(state => state.Upstream())
            .Distinct()
            .SelectMany(state => state.Stored.Artifacts);
        var packs = artifacts.Select(artifact => artifact.Slot?.Pack.Name).OfType<string>().Distinct();
        return $"{ArtifactRange.LineOf(work.Range, work.Keys)}{ArtifactRange.Separator}{string.Join(' ', packs)}";
    }

    /// <summary>Null if the line is damaged.</summary>
    private static Line? Parse(string line)
    {
        var outputs = ArtifactRange.Parse(line);
        var fields = line.Split(ArtifactRange.Separator);
        if (outputs.Count == 0 || fields.Length != Fields)
            return null;
        return new Line(outputs, Packs: fields[1].Split(' '));
    }

    private static string Heading(string build) => $"shortfall-task {FormatVersion} {build}";

    private sealed record Line(IReadOnlyList<ArtifactRange> Outputs, string[] Packs);
}
