using System.Collections.Concurrent;
using Shortfall.Graph.Store;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Running;

/// <summary>The last stage: writes each report whose folder does not match a receipt in the store.</summary>
internal sealed class RenderStage(RunContext context, SummarizeStage summarize) : IStage
{
    private readonly ConcurrentDictionary<string, TaskOutcome> outcomeByExperiment = [];

    public Stage Stage => Stage.Render;

    public ArtifactCounts Counts => ArtifactCounts.Of(outcomeByExperiment.Values);

    public IEnumerable<Experiment> Run(IReadOnlyList<Experiment> experiments)
    {
        List<Experiment> stale = [];
        foreach (var experiment in experiments)
        {
            if (IsUpToDate(experiment))
                outcomeByExperiment[experiment.Name] = TaskOutcome.Cached;
            else
                stale.Add(experiment);
        }

        context.RemoveDamaged();
        context.RunTasks(Stage, stale, context.Options.Jobs, Attempt);
        return experiments.Where(experiment => outcomeByExperiment[experiment.Name] != TaskOutcome.InputLost);
    }

    private bool IsUpToDate(Experiment experiment)
    {
        var receipts = context.Store.Find(Stage, KeyOf(experiment));
        return receipts.Any(receipt => ReportFolder.Matches(FolderOf(experiment), receipt.Checksum));
    }

    private void Attempt(Experiment experiment) =>
        outcomeByExperiment[experiment.Name] = context.Attempt(experiment, Stage, taskName: "", () =>
            Render(experiment)
        );

    private void Render(Experiment experiment)
    {
        var summaries = summarize.SummariesOf(experiment).Select(context.Store.Read).ToList();
        var files = experiment.Rendering.Run(summaries);
        var listing = new ReportFolder(FolderOf(experiment), context.Options.Rule).Write(files);

        // Without a receipt the report is just rendered again, so a read-only store is enough to render from.
        AtomicFile.Try(() => context.Store.Add(ArtifactFile.OfReceipt(KeyOf(experiment), listing)));
    }

    private string KeyOf(Experiment experiment) =>
        Keys.OfRendering(experiment.Rendering.Recipe, summarize.SummariesOf(experiment));

    private string FolderOf(Experiment experiment) => Path.Combine(context.Options.Out, experiment.Name);
}
