using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests;

/// <summary>Runs a manifest's nodes in memory, without a store.</summary>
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
        Dictionary<Recipe, Frame> frames = [];
        foreach (var simulation in study.Simulations())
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
            .. study
                .Summaries()
                .Select(summary => summary.RunOn([.. summary.Reads.Select(input => frames[input.Series.Recipe])])),
        ]);
    }

    /// <summary>Made-up series, as a summary sees them.</summary>
    public static IReplications ReplicationsOf(params Frame[] series)
    {
        var recipe = new Recipe(Configuration: "", Seed: 0, Code: "");
        var simulation = new Simulation(name: "", series[0].Rows, run: (_, _, _) => series);
        var reads = Array.ConvertAll(series, frame => new SummaryInput(
            simulation.Add(recipe, secondsPerReplication: 0, files: []),
            frame.Rows
        ));
        return new LoadedReplications(new Summary(name: "", recipe, reads, summarize: _ => series[0]), series);
    }

    public static Result Single(this StudyResults results, string method, string metric) =>
        results.Results.Single(result => result.Method == method && result.Metric == metric);
}
