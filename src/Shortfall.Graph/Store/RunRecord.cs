using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Store;

/// <summary>A task that an experiment asked for.</summary>
internal sealed record RecordedTask(Stage Stage, Recipe Recipe, int Replications);

/// <summary>
/// What an experiment asked for when it was last started. It lets <c>status</c> name a reason and tells <c>gc</c> what
/// is in use; no result depends on it. The file is tab-separated: a line with the manifest's path from the store, the
/// preset and a digest of the rest, then a line for each task.
/// </summary>
internal sealed record RunRecord(string Manifest, string Preset, IReadOnlyList<RecordedTask> Tasks)
{
    public static string FolderIn(ArtifactStore store) => Path.Combine(store.Home, "runs");

    public static IEnumerable<RecordedTask> TasksOf(Experiment experiment) =>
        [
            .. experiment.Simulations.SelectMany(simulation =>
                simulation.Series.Select(series => new RecordedTask(
                    Stage.Simulate,
                    series.Recipe,
                    simulation.Replications
                ))
            ),
            .. experiment.Summaries.Select(summary => new RecordedTask(
                Stage.Summarize,
                summary.Recipe,
                summary.Replications
            )),
            new RecordedTask(Stage.Render, experiment.Rendering.Recipe, Replications: 0),
        ];

    public static void Save(ArtifactStore store, Experiment experiment) =>
        AtomicFile.Try(() =>
        {
            // The record of a large study has megabytes, so a run with nothing to do compares only the digest.
            using var hash = SHA256.Create();
            WriteTasks(experiment, new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write));
            var path = PathOf(store, experiment);
            var heading = $"{Identity(store, experiment)}\t{Convert.ToHexStringLower(hash.Hash!)}";
            if (File.Exists(path) && File.ReadLines(path).FirstOrDefault() == heading)
                return;
            var content = new MemoryStream();
            content.Write(Encoding.UTF8.GetBytes($"{heading}\n"));
            WriteTasks(experiment, content);
            AtomicFile.Write(path, content.ToArray());
        });

    /// <summary>Null if the experiment has not run with this store.</summary>
    public static RunRecord? Find(ArtifactStore store, Experiment experiment) => Read(store, PathOf(store, experiment));

    /// <summary>Null if the file is missing, or is not named after the record that it holds.</summary>
    public static RunRecord? Read(ArtifactStore store, string path)
    {
        var lines = Encoding.UTF8.GetString(AtomicFile.TryRead(path) ?? []).Split('\n');
        var heading = lines[0].Split('\t');
        if (heading.Length != 3 || heading[0].Contains('\0'))
            return null;
        if (Path.GetFileName(path) != NameOf($"{heading[0]}\t{heading[1]}"))
            return null;
        return new RunRecord(
            Manifest: Path.GetFullPath(Unescape(heading[0]), store.Root),
            Preset: Unescape(heading[1]),
            Tasks: [.. lines.Skip(1).Select(ParseTask).OfType<RecordedTask>()]
        );
    }

    /// <summary>Null for a line that <see cref="WriteTasks"/> did not write.</summary>
    private static RecordedTask? ParseTask(string line)
    {
        var fields = line.Split('\t');
        if (fields.Length != 6 || !Enum.TryParse<Stage>(fields[0], out var stage))
            return null;
        if (!int.TryParse(fields[1], CultureInfo.InvariantCulture, out var replications))
            return null;
        if (!ulong.TryParse(fields[2], CultureInfo.InvariantCulture, out var seed))
            return null;
        var recipe = new Recipe(
            Configuration: Unescape(fields[5]),
            Seed: seed,
            Code: Unescape(fields[3]),
            Data: Unescape(fields[4])
        );
        return new RecordedTask(stage, recipe, replications);
    }

    /// <summary>Closes the stream.</summary>
    private static void WriteTasks(Experiment experiment, Stream stream)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 14);
        foreach (var (stage, recipe, replications) in TasksOf(experiment))
        {
            writer.Write($"{(int)stage}\t{replications}\t{recipe.Seed}");
            foreach (var text in (ReadOnlySpan<string>)[recipe.Code, recipe.Data, recipe.Configuration])
            {
                writer.Write('\t');
                writer.Write(Escape(text));
            }

            writer.Write('\n');
        }
    }

    public static string PathOf(ArtifactStore store, Experiment experiment) =>
        Path.Combine(FolderIn(store), NameOf(Identity(store, experiment)));

    private static string NameOf(string identity) => $"{Digests.Checksum(identity)}.tsv";

    // The path is relative, so that a project can move together with its store.
    private static string Identity(ArtifactStore store, Experiment experiment)
    {
        var manifest = Path.GetRelativePath(store.Root, experiment.Manifest).Replace(Path.DirectorySeparatorChar, '/');
        return $"{Escape(manifest)}\t{Escape(experiment.Preset)}";
    }

    private static string Escape(string text) =>
        text.AsSpan().ContainsAny('%', '\t', '\n')
            ? text.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A")
            : text;

    private static string Unescape(string text) => Uri.UnescapeDataString(text);
}
