using Shortfall.Graph;
using Shortfall.Graph.Nodes;

namespace Shortfall.Cli.Diagrams;

/// <summary>Collects the boxes and arrows of one <see cref="Diagram"/>, an experiment at a time.</summary>
internal sealed class DiagramBuilder(DryRun dryRun, bool everyTask)
{
    private readonly HashSet<(Stage, Recipe)> stale = [.. dryRun.Tasks.Select(task => (task.Stage, task.Recipe))];
    private readonly List<DiagramNode> nodes = [];
    private readonly List<(string From, string To)> edges = [];
    private readonly Dictionary<Recipe, string> nodeOfSeries = [];

    private int TasksPerNode => everyTask ? 1 : int.MaxValue;

    public Diagram Build(IReadOnlyList<Experiment> experiments)
    {
        foreach (var experiment in experiments)
        {
            foreach (var simulations in experiment.Simulations.Chunk(TasksPerNode))
                AddSimulations(experiment, simulations);

            List<string> summaryNodes = [];
            foreach (var summaries in experiment.Summaries.Chunk(TasksPerNode))
                summaryNodes.Add(AddSummaries(experiment, summaries));

            var reportNode = AddNode(experiment, Stage.Render, "render", [experiment.Rendering.Recipe]);
            edges.AddRange(summaryNodes.Select(summaryNode => (summaryNode, reportNode)));
        }

        return new Diagram(nodes, edges);
    }

    /// <summary>Adds no box if earlier boxes already have all of these series.</summary>
    private void AddSimulations(Experiment experiment, Simulation[] simulations)
    {
        var newSeries = simulations
            .SelectMany(simulation => simulation.Series)
            .Select(series => series.Recipe)
            .Where(recipe => !nodeOfSeries.ContainsKey(recipe))
            .Distinct()
            .ToList();
        if (newSeries.Count == 0)
            return;
        var label = everyTask ? $"simulate {simulations[0].Name}" : $"simulate {newSeries.Count} series";
        var node = AddNode(experiment, Stage.Simulate, label, newSeries);
        foreach (var recipe in newSeries)
            nodeOfSeries[recipe] = node;
    }

    private string AddSummaries(Experiment experiment, Summary[] summaries)
    {
        var label = everyTask
            ? $"summarize {summaries[0].Name}"
            : English.Count(summaries.Length, "summary", "summaries");
        var node = AddNode(experiment, Stage.Summarize, label, summaries.Select(summary => summary.Recipe));
        var sources = summaries.SelectMany(summary => summary.Inputs).Select(input => nodeOfSeries[input.Series]);
        edges.AddRange(sources.Distinct().Select(source => (source, node)));
        return node;
    }

    /// <returns>The new box's id.</returns>
    private string AddNode(Experiment experiment, Stage stage, string label, IEnumerable<Recipe> recipes)
    {
        var id = $"n{nodes.Count + 1}";
        var isStale = recipes.Any(recipe => stale.Contains((stage, recipe)));
        nodes.Add(new DiagramNode(id, experiment.Name, stage, label, isStale));
        return id;
    }
}
