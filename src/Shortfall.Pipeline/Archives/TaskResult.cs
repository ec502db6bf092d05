using System.Security.Cryptography;
using System.Text;
using Shortfall.Graph.Store;

namespace Shortfall.Pipeline.Archives;

/// <summary>An artifact as an archive holds it.</summary>
/// <param name="Task">
/// A digest of what was computed: the configuration, seed, data and replications. It leaves out the code, so unlike a
/// key it stays the same from one version to the next.
/// </param>
/// <param name="Label">Names the task in messages.</param>
/// <param name="Summary">Null for a series.</param>
internal sealed record TaskResult(string Task, string Label, ArtifactFile File, Recipe Recipe, Summary? Summary)
{
    public static IEnumerable<TaskResult> AllOf(ArtifactStore store, IReadOnlyList<Experiment> experiments)
    {
        var recipes = experiments
            .SelectMany(experiment => experiment.Simulations)
            .SelectMany(simulation => simulation.Series)
            .Select(series => series.Recipe)
            .Distinct()
            .ToDictionary(Keys.OfSeries);
        foreach (var (file, experiment, summary) in StoreExport.Of(store, experiments))
        {
            if (summary is null)
            {
                var recipe = recipes[file.Artifact.Key];
                var range = file.Artifact.Range;
                var task = Digest($"series\n{Describe(recipe)}{range.Start} {range.End}\n");
                yield return new TaskResult(task, Label: recipe.Configuration, file, recipe, Summary: null);
            }
            else
            {
                yield return new TaskResult(
                    TaskOf(summary),
                    $"{experiment!.Name}: {summary.Name}",
                    file,
                    summary.Recipe,
                    summary
                );
            }
        }
    }

    public static string TaskOf(Summary summary) =>
        Digest($"summary\n{Describe(summary.Recipe)}{string.Concat(summary.Inputs.Select(Describe))}");

    private static string Describe(SummaryInput input) => $"{Describe(input.Series)}{input.Replications}\n";

    private static string Describe(Recipe recipe) =>
        $"{recipe.Configuration.Length} {recipe.Configuration}\n{recipe.Seed}\n{recipe.Data}{recipe.UserCode}\n";

    private static string Digest(string text) =>
        Digests.Of(text);
}
