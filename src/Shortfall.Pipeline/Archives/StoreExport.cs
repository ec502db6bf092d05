namespace Shortfall.Pipeline.Archives;

/// <summary>A file of an export, and the summary that it is the result of, if any.</summary>
internal sealed record ExportedFile(ArtifactFile File, Experiment? Experiment = null, Summary? Summary = null);

/// <summary>
/// The artifacts of finished experiments, cut into chunks that depend on the experiments alone and not on the store's
/// history, so that equal results give equal files. Copied to their paths in any store, they leave nothing to simulate
/// or summarize.
/// </summary>
internal static class StoreExport
{
    private const int RowsPerFile = 1 << 20;

    /// <summary>
    /// Series first, then each experiment's summaries in order. A summary that experiments share comes once for each.
    /// </summary>
    /// <exception cref="IOException">The store lacks something.</exception>
    public static IEnumerable<ExportedFile> Of(ArtifactStore store, IReadOnlyList<Experiment> experiments)
    {
        store.Refresh();
        Dictionary<Recipe, List<Artifact>> exported = [];
        var wanted = experiments.SelectMany(RunRecord.TasksOf).Where(task => task.Stage == Stage.Simulate);
        foreach (var series in wanted.GroupBy(task => task.Recipe, task => task.Replications))
        {
            var stored = store.ChunkSetOf(series.Key, series.Max());
            if (!stored.IsComplete)
                throw Unfinished(series.Key);
            exported[series.Key] = [];
            for (long start = 0; start < stored.Replications; start += RowsPerFile)
            {
                var range = new ReplicationRange((int)start, (int)Math.Min(start + RowsPerFile, stored.Replications));
                var pieces = stored.Pieces.Where(piece =>
                    piece.Range.End > range.Start && piece.Range.Start < range.End
                );
                var frame = Frame.Join(range, pieces.Select(piece => (piece.Range, store.Read(piece))));
                var file = ArtifactFile.OfSeries(series.Key, range, frame);
                exported[series.Key].Add(file.Artifact);
                yield return new ExportedFile(file);
            }
        }

        foreach (var experiment in experiments)
        {
            foreach (var summary in experiment.Summaries)
            {
                var stored = SummaryState.Of(summary, store).Artifact ?? throw Unfinished(summary.Recipe);
                var inputs = summary.Inputs.Select(input => ChunkSet.Of(exported[input.Series], input.Replications));
                var key = Keys.OfSummary(summary.Recipe, inputs);
                yield return new ExportedFile(
                    ArtifactFile.OfSummary(summary, key, store.Read(stored)),
                    experiment,
                    summary
                );
            }
        }
    }

    private static IOException Unfinished(Recipe recipe) =>
        new IOException($"the store lacks {recipe.Configuration}: run 'shortfall report' first");
}
