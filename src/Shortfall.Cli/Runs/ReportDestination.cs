using Shortfall.Graph.Running;
using Shortfall.Graph.Store;
using Shortfall.Graph.Tasks;
using Shortfall.Studies.Reporting;

namespace Shortfall.Cli.Runs;

/// <summary>The folder that gets the reports and their index, and what the rule allows to be written there.</summary>
internal sealed class ReportDestination(Terminal terminal, ArtifactStore store, string outFolder, OverwriteRule rule)
{
    private readonly Namesakes namesakes = new(terminal, store, outFolder);

    /// <summary>The code fingerprint of reports, if it is known already.</summary>
    public string? ReportCode { get; init; }

    /// <summary>Finds out before any work is done whether the reports may be written.</summary>
    /// <exception cref="InvalidDataException">They may not.</exception>
    public void Check(Workspace workspace)
    {
        List<Obstacle?> obstacles = [.. new ReportFolder(outFolder, rule).ObstaclesTo(names: [])];
        foreach (var experiment in workspace.Experiments)
        {
            if (!rule.Force)
                obstacles.Add(namesakes.ObstacleTo(experiment));
            obstacles.AddRange(ObstaclesTo(experiment));
        }

        // A foreign index stops nothing, but whoever is offered --force must know all that it would replace.
        if (obstacles.Exists(obstacle => obstacle is not null))
            rule.Refuse([.. obstacles, .. ObstaclesToIndex(IndexRendering(workspace)).Values]);
    }

    public void RecordOwners(IEnumerable<Experiment> rendered)
    {
        foreach (var experiment in rendered)
            namesakes.RecordOwner(experiment);
    }

    /// <summary>Brings the index of the reports up to date.</summary>
    public IReadOnlyList<TaskFailure> WriteIndex(Workspace workspace, IStageGate? gate, CancellationToken cancellation)
    {
        var options = new RunOptions(outFolder) { Gate = gate, Rule = rule };
        return Engine.Run([IndexOf(workspace)], store, options, cancellation).Failures;
    }

    /// <summary>
    /// The index is an experiment whose report is the output folder itself. That may be a folder with a README of the
    /// user's own, which the index then goes without.
    /// </summary>
    public Experiment IndexOf(Workspace workspace)
    {
        var whole = IndexRendering(workspace);
        var obstacles = ObstaclesToIndex(whole);

        // What is left out is part of the key, so that it is written once the obstacle has gone.
        var configuration = $"{whole.Recipe.Configuration};without={string.Join(',', obstacles.Keys)}";
        var rendering = new Rendering(whole.Recipe with { Configuration = configuration }, Render);
        return new Experiment(Name: "", Simulations: [], Summaries: [], rendering) { Manifest = outFolder };

        IReadOnlyList<OutputFile> Render(IReadOnlyList<Frame> summaries)
        {
            foreach (var obstacle in obstacles.Values)
            {
                var offer = obstacle.YieldsToForce ? " without --force" : "";
                rule.Warn(
                    $"{rule.Show(obstacle.Path)} is not Shortfall's, "
                        + $"so the index of the reports does not replace it{offer}"
                );
            }
            return [.. whole.Run(summaries).Where(file => !obstacles.ContainsKey(file.Path))];
        }
    }

    private Rendering IndexRendering(Workspace workspace) =>
        ReportIndex.Of(outFolder, Workspace.TemplatesBeside(workspace.Studies[0].Manifest), ReportCode);

    private OrderedDictionary<string, Obstacle> ObstaclesToIndex(Rendering index)
    {
        var folder = new ReportFolder(outFolder, rule);
        OrderedDictionary<string, Obstacle> obstacles = [];
        foreach (var name in index.Foreseen)
        {
            var path = Path.Combine(outFolder, name);
            var obstacle = rule.ObstacleTo(path, () => ReportIndex.MayReplace(path) && IsOurs(name, path));
            if (obstacle is not null)
                obstacles[name] = obstacle;
        }
        return obstacles;

        bool IsOurs(string name, string path) =>
            folder.IsOurs(name) || index.Run([]).Any(file => AtomicFile.Holds(path, file.Content));
    }

    private List<Obstacle> ObstaclesTo(Experiment experiment)
    {
        var folder = new ReportFolder(Path.Combine(outFolder, experiment.Name), rule);
        var foreseen = folder.ObstaclesTo(experiment.Rendering.Foreseen).ToList();
        if (foreseen.Count == 0)
            return foreseen;

        // With the results at hand there is no need to guess: a file may not be wanted after all, or be right already.
        var files = RenderFromStore(experiment);
        return files is null ? foreseen : [.. folder.ObstaclesTo(folder.NamesThatDiffer(files))];
    }

    /// <summary>Null if a result is missing or the report cannot be rendered. The run itself deals with that.</summary>
    private IReadOnlyList<OutputFile>? RenderFromStore(Experiment experiment)
    {
        var summaries = experiment.Summaries.Select(summary => SummaryState.Of(summary, store).Artifact).ToList();
        if (summaries.Contains(null))
            return null;
        try
        {
            return experiment.Rendering.Run(summaries.ConvertAll(summary => store.Read(summary!)));
        }
        catch (Exception exception) when (exception is LostArtifactException or InputException)
        {
            return null;
        }
    }
}
