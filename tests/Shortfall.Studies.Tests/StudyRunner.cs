using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests;

/// <summary>Runs a manifest's tasks in memory, without a store.</summary>
internal static class StudyRunner
{
    public static Study Read(string manifest, string? preset = null, params (string Name, string Text)[] files)
    {
        using var folder = new ScratchFolder();
        foreach (var (name, text) in files)
            folder.Write(name, text);
        return StudyReader.Read(folder.Write("study.yaml", manifest), preset, "study.yaml");
    }

    public static StudyResults Run(string manifest) => Run(Read(manifest));

    public static StudyResults Run(Study study)
    {
        var plan = study.Plan();
        Dictionary<Recipe, Frame> frames = [];
        foreach (var simulation in plan.Simulations)
        {
            var computed = simulation.Run(
                new(0, simulation.Replications),
                [.. Enumerable.Range(0, simulation.Series.Count)],
                CancellationToken.None
            );
            foreach (var (series, frame) in simulation.Series.Zip(computed))
                frames[series.Recipe] = frame;
        }

        return study.Assemble([
            .. plan.Summaries.Select(summary =>
                summary.RunOn([.. summary.Inputs.Select(input => frames[input.Series])])
            ),
        ]);
    }

    public static Frame RunOn(this Summary summary, IReadOnlyList<Frame> inputs) =>
        summary.Run(new LoadedReplications(summary, inputs));

    /// <summary>Made-up series, as a summary sees them.</summary>
    public static IReplications ReplicationsOf(params Frame[] series)
    {
        var recipe = new Recipe(Configuration: "", Seed: 0, Code: "");
        var inputs = Array.ConvertAll(series, frame => new SummaryInput(recipe, frame.Rows));
        return new LoadedReplications(new Summary(Name: "", recipe, inputs, Run: _ => series[0]), series);
    }

    public static Result Single(this StudyResults results, string method, string metric) =>
        results.Results.Single(result => result.Method == method && result.Metric == metric);
}
