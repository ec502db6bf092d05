using System.Globalization;
using System.Text;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Store;

/// <summary>A task that an experiment asked for.</summary>
internal sealed record RecordedTask(Stage Stage, Recipe Recipe, int Replications);

/// <summary>
/// What an experiment asked for when it was last started. It lets <c>status</c> name a reason and tells <c>gc</c> what is in use; no result
/// depends on it. The file is tab-separated: a line with the manifest's path from the store and the preset, then a line for each task.
/// </summary>
internal sealed record RunRecord(string Manifest, string Preset, IReadOnlyList<RecordedTask> Tasks)
{
    public static string FolderIn(ArtifactStore store) => Path.Combine(store.Home, "runs");

    public static IEnumerable<RecordedTask> TasksOf(Experiment experiment) =>
    [
        .. experiment.Simulations.SelectMany(
            simulation => simulation.Series.Select(series => new RecordedTask(Stage.Simulate, series.Recipe, simulation.Replications))),
        .. experiment.Summaries.Select(summary => new RecordedTask(Stage.Summarize, summary.Recipe, summary.Replications)),
        new(Stage.Render, experiment.Rendering.Recipe, 0),
    ];

    public static void Save(ArtifactStore store, Experiment experiment)
    {
        var text = new StringBuilder(Heading(store, experiment)).Append('\n');
        foreach (var (stage, recipe, replications) in TasksOf(experiment))
        {
            text.Append((int)stage).Append('\t').Append(replications).Append('\t').Append(recipe.Seed).Append('\t');
            text.AppendJoin('\t', Escape(recipe.Code), Escape(recipe.Data), Escape(recipe.Configuration)).Append('\n');
        }

        AtomicFile.Try(() => AtomicFile.WriteIfDifferent(PathOf(store, experiment), Encoding.UTF8.GetBytes(text.ToString())));
    }

    /// <summary>Null if the experiment has not run with this store.</summary>
    public static RunRecord? Find(ArtifactStore store, Experiment experiment) => Read(store, PathOf(store, experiment));

    /// <summary>Null if the file is missing or makes no sense.</summary>
    public static RunRecord? Read(ArtifactStore store, string path)
    {
        var lines = Encoding.UTF8.GetString(AtomicFile.TryRead(path) ?? []).Split('\n');
        if (lines[0].Split('\t') is not [var manifest, var preset] || manifest.Contains('\0'))
            return null;
        List<RecordedTask> tasks = [];
        foreach (var line in lines.Skip(1))
        {
            if (line.Split('\t') is [var stageText, var replicationsText, var seedText, var code, var data, var configuration]
                && Enum.TryParse<Stage>(stageText, out var stage)
                && int.TryParse(replicationsText, CultureInfo.InvariantCulture, out var replications)
                && ulong.TryParse(seedText, CultureInfo.InvariantCulture, out var seed))
            {
                tasks.Add(new(stage, new(Unescape(configuration), seed, Unescape(code), Unescape(data)), replications));
            }
        }

        return new(Path.GetFullPath(Unescape(manifest), store.Root), Unescape(preset), tasks);
    }

    private static string PathOf(ArtifactStore store, Experiment experiment) =>
        Path.Combine(FolderIn(store), $"{Keys.Checksum(Encoding.UTF8.GetBytes(Heading(store, experiment)))}.tsv");

    // The path is relative, so that a project can move together with its store.
    private static string Heading(ArtifactStore store, Experiment experiment)
    {
        var manifest = Path.GetRelativePath(store.Root, experiment.Manifest).Replace(Path.DirectorySeparatorChar, '/');
        return $"{Escape(manifest)}\t{Escape(experiment.Preset)}";
    }

    private static string Escape(string text) => text.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A");

    private static string Unescape(string text) => Uri.UnescapeDataString(text);
}
