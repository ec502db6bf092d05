using Shortfall.Graph.Store;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Planning;

/// <summary>A series, summary or report that is not up to date.</summary>
/// <param name="Name">The name of its simulation or summary, for people.</param>
/// <param name="Artifacts">How many it would write.</param>
/// <param name="AwaitsInputs">Its inputs have to run first. If they come out unchanged, it does not run.</param>
internal sealed record StaleTask(
    Experiment Experiment,
    Stage Stage,
    string Name,
    Recipe Recipe,
    Reason Reason,
    int Artifacts = 1,
    bool AwaitsInputs = false
);

/// <summary>What a run would do, and why. Working it out writes nothing.</summary>
internal sealed class DryRun
{
    private readonly ArtifactStore store;
    private readonly List<StaleTask> tasks = [];
    private readonly Dictionary<Recipe, Reason> seriesReasons = [];
    private readonly HashSet<string> cachedSummaries = [];
    private readonly HashSet<(Recipe, int)> staleSummaries = [];
    private readonly SimulationPlan plan;
    private int cachedReports;

    public DryRun(IReadOnlyList<Experiment> experiments, ArtifactStore store, string outFolder)
    {
        this.store = store;
        plan = SimulationPlan.Of(experiments, store);
        var chunks = plan.Chunks.ToLookup(chunk => chunk.Experiment.Name);
        foreach (var experiment in experiments)
        {
            var changes = new Lazy<Changes>(() => new Changes(experiment, RunRecord.Find(store, experiment)));
            AddSeries(chunks[experiment.Name], changes);
            var states = experiment.Summaries.Select(summary => SummaryState.Of(summary, store)).ToList();
            var upstreamReason = AddSummaries(experiment, states, changes);
            AddReport(experiment, states, upstreamReason, Path.Combine(outFolder, experiment.Name), changes);
        }
    }

    /// <summary>A task that experiments share is listed under the first.</summary>
    public IReadOnlyList<StaleTask> Tasks => tasks;

    public IReadOnlyList<Chunk> Chunks => plan.Chunks;

    public int Cached(Stage stage) =>
        stage switch
        {
            Stage.Simulate => plan.Reused.Count,
            Stage.Summarize => cachedSummaries.Count,
            _ => cachedReports,
        };

    private void AddSeries(IEnumerable<Chunk> chunks, Lazy<Changes> changes)
    {
        var chunksBySeries = chunks
            .SelectMany(chunk => chunk.Recipes.Select(recipe => (Recipe: recipe, Chunk: chunk)))
            .GroupBy(pair => pair.Recipe, pair => pair.Chunk);
        foreach (var missingChunks in chunksBySeries)
        {
            var recipe = missingChunks.Key;
            var first = missingChunks.First();
            var reason = IsDamaged(Keys.OfSeries(recipe))
                ? Reason.Damaged
                : ChangedOrNew(changes, Stage.Simulate, recipe, first.Simulation.Replications);
            seriesReasons.TryAdd(recipe, reason);
            tasks.Add(
                new StaleTask(
                    first.Experiment,
                    Stage.Simulate,
                    first.Simulation.Name,
                    recipe,
                    reason,
                    Artifacts: missingChunks.Count()
                )
            );
        }
    }

    /// <returns>The reason of the first summary that is missing.</returns>
    private Reason? AddSummaries(Experiment experiment, List<SummaryState> states, Lazy<Changes> changes)
    {
        Reason? first = null;
        foreach (var (summary, inputs, key, artifact) in states)
        {
            if (artifact is not null)
            {
                cachedSummaries.Add(artifact.Key);
                continue;
            }

            Reason reason;
            if (key is null)
            {
                var incompleteInput = summary.Inputs.Where((_, i) => !inputs[i].IsComplete).First();
                reason = seriesReasons[incompleteInput.Series];
            }
            else if (IsDamaged(key))
            {
                reason = Reason.Damaged;
            }
            else
            {
                reason = ChangedOrNew(changes, Stage.Summarize, summary.Recipe, summary.Replications);
            }

            first ??= reason;
            if (staleSummaries.Add((summary.Recipe, summary.Replications)))
            {
                tasks.Add(
                    new StaleTask(
                        experiment,
                        Stage.Summarize,
                        summary.Name,
                        summary.Recipe,
                        reason,
                        AwaitsInputs: key is null
                    )
                );
            }
        }

        return first;
    }

    private bool IsDamaged(string key) => store.Damaged.Any(file => file.Artifacts.Any(each => each.Key == key));

    private Reason ChangedOrNew(Lazy<Changes> changes, Stage stage, Recipe recipe, int replications)
    {
        // A pack whose footer is damaged cannot say what it held. What the last run had is taken to have been in it.
        var hasUnreadablePack = store.Damaged.Any(file => file.Stage == stage && file.Artifacts.Count == 0);
        if (hasUnreadablePack && changes.Value.Had(new RecordedTask(stage, recipe, replications)))
            return Reason.Damaged;
        return changes.Value.Of(stage, recipe, replications) ?? Reason.New;
    }

    private void AddReport(
        Experiment experiment,
        List<SummaryState> states,
        Reason? upstreamReason,
        string folder,
        Lazy<Changes> changes
    )
    {
        var recipe = experiment.Rendering.Recipe;
        var reason = upstreamReason ?? OwnReason();
        if (reason is null)
        {
            cachedReports++;
        }
        else
        {
            tasks.Add(
                new StaleTask(
                    experiment,
                    Stage.Render,
                    experiment.Name,
                    recipe,
                    reason.Value,
                    AwaitsInputs: upstreamReason is not null
                )
            );
        }

        Reason? OwnReason()
        {
            var key = Keys.OfRendering(recipe, states.Select(state => state.Artifact!));
            var receipts = store.Find(Stage.Render, key);
            if (receipts.Any(receipt => ReportFolder.Matches(folder, receipt.Checksum)))
                return null;
            if (changes.Value.Of(Stage.Render, recipe, replications: 0) is { } changed)
                return changed;
            if (changes.Value.HasRun && !changes.Value.HadSummaries(experiment.Summaries))
                return Reason.Configuration;
            var wasRendered = receipts.Count > 0 || IsDamaged(key);
            return wasRendered && Directory.Exists(folder) ? Reason.Damaged : Reason.New;
        }
    }
}
