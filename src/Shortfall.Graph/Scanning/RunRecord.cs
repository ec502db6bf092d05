using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Scanning;

/// <summary>A node that a study asked for.</summary>
internal sealed record RecordedNode(Stage Stage, Recipe Recipe, int Replications)
{
    public static RecordedNode Of(Node node) => new(node.Stage, node.Recipe, node.Replications);
}

/// <summary>
/// What a study asked for when it was last started. It lets <c>status</c> name a reason and tells <c>gc</c> what is in
/// use; no result depends on it. The file is tab-separated: a line with the manifest's path from the store, the preset
/// and a digest of the rest; then a line for each file of the study, and one for each node.
/// </summary>
internal sealed record RunRecord(
    string Manifest,
    IReadOnlyList<(string Path, string Digest)> Files,
    IReadOnlyList<RecordedNode> Nodes
)
{
    public const string Pattern = "*.tsv";

    private const string FileMark = "file";

    // A record gives a stage as its position here. Released records fix the first three, so new stages go last.
    private static readonly Stage[] Stages = [Stage.Simulate, Stage.Summarize, Stage.Render, Stage.Steps];

    /// <param name="scan">Has the study.</param>
    public static void Save(ArtifactStore store, StudyGraph study, Scan scan) =>
        AtomicFile.Try(() =>
        {
            var path = PathOf(store, study);
            var files = string.Concat(study.Files.Select(file => LineOf(store, file)));
            var heading = $"{Identity(store, study)}\t{DigestOf(files, study, scan)}";
            if (SpecialFile.IsAt(path) || (File.Exists(path) && File.ReadLines(path).FirstOrDefault() == heading))
                return;
            var nodes = string.Concat(study.Nodes.Select(LineOf));
            AtomicFile.Write(path, Encoding.UTF8.GetBytes($"{heading}\n{files}{nodes}"));
        });

    /// <summary>Null if the study has not run with this store.</summary>
    public static RunRecord? Find(ArtifactStore store, StudyGraph study) => Read(store, PathOf(store, study));

    /// <summary>Null if the file is missing, or is not named after the record that it holds.</summary>
    public static RunRecord? Read(ArtifactStore store, string path)
    {
        var text = Encoding.UTF8.GetString(AtomicFile.TryRead(path) ?? []);
        var lines = text.Split('\n').Select(line => line.Split('\t')).ToList();
        var heading = lines[0];
        if (heading.Length != 3 || Path.GetFileName(path) != NameOf($"{heading[0]}\t{heading[1]}"))
            return null;

        var files = lines
            .Where(fields => fields.Length == 3 && fields[0] == FileMark && !Unescape(fields[1]).Contains('\0'))
            .Select(fields => (Path: FullPathOf(store, fields[1]), Digest: fields[2]));
        return new RunRecord(
            FullPathOf(store, heading[0]),
            [.. files],
            [.. lines.Select(ParseNode).OfType<RecordedNode>()]
        );
    }

    /// <summary>Null for a line that is not a node's.</summary>
    private static RecordedNode? ParseNode(string[] fields)
    {
        if (fields.Length != 6 || !uint.TryParse(fields[0], CultureInfo.InvariantCulture, out var stage))
            return null;
        if (stage >= Stages.Length || !int.TryParse(fields[1], CultureInfo.InvariantCulture, out var replications))
            return null;
        if (!ulong.TryParse(fields[2], CultureInfo.InvariantCulture, out var seed))
            return null;
        var recipe = new Recipe(
            Configuration: Unescape(fields[5]),
            Seed: seed,
            Code: Unescape(fields[3]),
            Data: Unescape(fields[4])
        );
        return new RecordedNode(Stages[stage], recipe, replications);
    }

    /// <summary>
    /// The record of a large study has megabytes, so a run with nothing to do compares only this. A series' key stands
    /// for its recipe, and the scan has that at hand.
    /// </summary>
    private static string DigestOf(string files, StudyGraph study, Scan scan)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(files);
        foreach (var node in study.Nodes)
            Append(node.Inputs.Count == 0 ? $"{scan[node].Key}{node.Replications}" : LineOf(node));
        return Convert.ToHexStringLower(hash.GetHashAndReset());

        void Append(string text) => hash.AppendData(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    private static string LineOf(ArtifactStore store, StudyFile file) =>
        $"{FileMark}\t{Escape(store.RelativePathOf(file.Path))}\t{file.Digest}\n";

    private static string LineOf(Node node)
    {
        var (configuration, seed, code, data) = node.Recipe;
        var stage = Array.IndexOf(Stages, node.Stage);
        return $"{stage}\t{node.Replications}\t{seed}\t{Escape(code)}\t{Escape(data)}\t{Escape(configuration)}\n";
    }

    private static string PathOf(ArtifactStore store, StudyGraph study) =>
        Path.Combine(store.RunsFolder, NameOf(Identity(store, study)));

    private static string NameOf(string identity) => $"{Digests.Checksum(identity)}.tsv";

    private static string Identity(ArtifactStore store, StudyGraph study) =>
        $"{Escape(store.RelativePathOf(study.Manifest))}\t{Escape(study.Preset)}";

    private static string FullPathOf(ArtifactStore store, string field) =>
        Path.GetFullPath(Unescape(field), store.Root);

    private static string Escape(string text) =>
        text.AsSpan().ContainsAny('%', '\t', '\n')
            ? text.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A")
            : text;

    private static string Unescape(string text) => Uri.UnescapeDataString(text);
}
