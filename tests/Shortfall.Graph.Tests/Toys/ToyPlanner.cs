using System.Collections.Concurrent;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Toys;

/// <summary>Makes the nodes of toys, as one process does from their manifests.</summary>
/// <param name="folder">Has the manifests, and gets the reports.</param>
internal sealed class ToyPlanner(ScratchFolder folder)
{
    private static readonly NodeKind ReportKind = new(Stage.Render, noun: "report", verb: "render");

    /// <summary>
    /// Gets <c>CELL METHOD ROW</c> for each value simulated, and <c>total STUDY</c> for each total. A toy of several
    /// blocks logs <c>pass PASS block BLOCK</c> for each block summarized, in place of its values.
    /// </summary>
    public ConcurrentQueue<string> Log { get; } = [];

    /// <summary>Called as each piece of work starts.</summary>
    public Action<Stage>? OnWork { get; init; }

    /// <summary>The result of a summary or a total: its numbers as one text.</summary>
    public static Frame FrameOf(params double[] numbers) => new([("numbers", new[] { string.Join(' ', numbers) })]);

    public static string TextOf(Frame result) => result.Column<string>("numbers")[0];

    /// <summary>In the order of the toys, even where one needs a later one.</summary>
    public List<StudyGraph> Plan(params Toy[] toys)
    {
        Dictionary<string, StudyGraph> planned = [];
        return [.. toys.Select(toy => Planned(toy.Name))];

        StudyGraph Planned(string name)
        {
            if (planned.TryGetValue(name, out var study))
                return study;
            var toy = toys.Single(each => each.Name == name);
            var needed = toy.Total?.Needs is { } other ? Planned(other).Nodes.OfType<TotalNode>() : [];
            planned[name] = GraphOf(toy, needed);
            return planned[name];
        }
    }

    private static bool HasSeveralBlocks(Toy toy) => toy.Replications > RowBlock.Size;

    private StudyGraph GraphOf(Toy toy, IEnumerable<Node> needed)
    {
        var series = toy.Cells.SelectMany(cell => SimulationOf(toy, cell).Series).ToList();
        List<Node> results = [.. series.Select(each => SummaryOf(toy, each))];
        if (toy.Total is not null)
            results.Add(new TotalNode(toy.Name, toy.Total, [.. results, .. needed], onRun: () => StartTotal(toy)));
        var report = new Report(toy, results, folder.PathOf($"reports/{toy.Name}"), OnWork);

        var manifest = folder.PathOf($"{toy.Name}.yaml");
        if (!File.Exists(manifest))
            AtomicFile.Write(manifest, content: []);
        return new StudyGraph(toy.Name, [.. series, .. results, report]) { Manifest = manifest };
    }

    private Simulation SimulationOf(Toy toy, char cell)
    {
        var simulation = new Simulation($"cell {cell}", toy.Replications, Run) { SharedSeconds = toy.Seconds };
        foreach (var method in toy.Methods)
        {
            simulation.Add(
                toy.RecipeOf(cell, method),
                secondsPerReplication: 0,
                files: [],
                toy.Package is null ? [] : [toy.Package]
            );
        }
        return simulation;

        IReadOnlyList<Frame> Run(ReplicationRange range, IReadOnlyList<int> wanted, CancellationToken cancellation)
        {
            OnWork?.Invoke(Stage.Simulate);
            return [.. wanted.Select(index => Simulate(toy, cell, toy.Methods[index], range))];
        }
    }

    private Frame Simulate(Toy toy, char cell, char method, ReplicationRange range)
    {
        if (method == '!')
            throw new InvalidOperationException("the toy broke");
        var rows = Enumerable.Range(range.Start, range.Count);
        foreach (var row in HasSeveralBlocks(toy) ? [] : rows)
            Log.Enqueue($"{cell} {method} {row}");
        return new Frame([("value", rows.Select(row => toy.ValueOf(cell, method, row)).ToArray())]);
    }

    private Summary SummaryOf(Toy toy, Series series)
    {
        var recipe = new Recipe(series.Recipe.Configuration, Seed: 0, Code: "digest");
        var reads = Enumerable.Repeat(new SummaryInput(series, toy.Replications), toy.InputsOfSummary);
        return new Summary(recipe.Configuration, recipe, [.. reads], Summarize);

        Frame Summarize(IReplications rows)
        {
            OnWork?.Invoke(Stage.Summarize);
            if (!HasSeveralBlocks(toy))
                return FrameOf(rows.Blocks.Single()[0].Column<double>("value"));
            var mean = MeanOf(rows, pass: 1, value => value);
            var variance = MeanOf(rows, pass: 2, value => (value - mean) * (value - mean));
            return FrameOf(mean, variance);
        }
    }

    private double MeanOf(IReplications rows, int pass, Func<double, double> term)
    {
        var sum = 0.0;
        var count = 0;
        foreach (var block in rows.Blocks)
        {
            Log.Enqueue($"pass {pass} block {block.Range.Start / RowBlock.Size}");
            sum += block[0].Column<double>("value").Sum(term);
            count += block.Rows;
        }
        return sum / count;
    }

    private void StartTotal(Toy toy)
    {
        OnWork?.Invoke(toy.Total!.Kind.Stage);
        Log.Enqueue($"total {toy.Name}");
    }

    /// <param name="results">The summaries, cell by cell, and then the total if there is one.</param>
    private sealed class Report(Toy toy, IReadOnlyList<Node> results, string folder, Action<Stage>? onWork)
        : Rendering(ReportKind, toy.Name, RecipeOf(toy), results, folder)
    {
        protected override byte[] Write(IReadOnlyList<NodeState> inputs, ArtifactStore store)
        {
            onWork?.Invoke(Stage.Render);
            var texts = inputs.Select(input => TextOf(input.Read(store))).ToList();
            var rows = texts.Chunk(toy.Methods.Length).Take(toy.Cells.Length).ToList();

            List<OutputFile> files = [OutputFile.OfText("report.md", toy.Title)];
            foreach (var (column, method) in toy.Methods.Index())
            {
                var table = string.Join('\n', rows.Select(row => row[column]));
                files.Add(OutputFile.OfText($"tables/{method}.txt", table));
            }
            if (toy.Total is not null)
                files.Add(OutputFile.OfText("total.txt", texts[^1]));
            return new ReportFolder(Folder, FolderUse.Study, new OverwriteRule()).Write(files);
        }

        private static Recipe RecipeOf(Toy toy) =>
            new($"report={toy.Name};title={toy.Title};methods={toy.Methods}", Seed: 0, Code: "tables");
    }
}
