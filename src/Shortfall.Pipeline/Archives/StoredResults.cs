using Shortfall.Graph.Store;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// The numbers in a checked archive. They are found by task and not by key, so any version of Shortfall can use them.
/// </summary>
internal sealed class StoredResults(ArchiveReader archive)
{
    /// <summary>A copy of the experiment that simulates nothing, and renders the archived summaries.</summary>
    /// <exception cref="InvalidDataException">The experiment needs something that the archive lacks.</exception>
    public Experiment Replay(Experiment experiment) => Replay(experiment, summary => Read(experiment, summary));

    /// <summary>A copy of the experiment that simulates nothing, and renders the given results.</summary>
    public static Experiment Replay(Experiment experiment, Func<Summary, Frame> resultOf) =>
        experiment with
        {
            Simulations = [],
            Summaries = [.. experiment.Summaries.Select(summary => WithResult(summary, resultOf(summary)))],
        };

    /// <param name="name">An artifact's name in the archive.</param>
    public Frame Decode(string name)
    {
        var content = archive.Read(name);
        try
        {
            return ParquetFormat.Decode(content).Frame;
        }
        catch (Exception exception)
        {
            // Parquet.Net has no one exception for a file that it cannot read.
            throw new InvalidDataException(
                $"{name} is not an artifact that this version can read: {exception.Message}",
                exception
            );
        }
    }

    /// <summary>A summary that only hands over a result. Its key follows that result's values.</summary>
    private static Summary WithResult(Summary summary, Frame result)
    {
        var recipe = summary.Recipe with { Code = $"replay {Keys.OfValues(result)}" };
        return new Summary(summary.Name, recipe, Inputs: [], _ => result);
    }

    private Frame Read(Experiment experiment, Summary summary)
    {
        if (!archive.Index.Artifacts.TryGetValue(TaskResult.TaskOf(summary), out var name))
        {
            throw new InvalidDataException(
                $"{experiment.Name}: the archive has no results for {summary.Name} as it is now defined"
            );
        }
        return Decode(name);
    }
}
