using System.Collections.Concurrent;
using System.Text;
using Shortfall.Graph.Nodes;

namespace Shortfall.Graph.Tests;

/// <summary>
/// A study without statistics: a series for each cell and method, a summary for each series, and a table for each
/// method. Every input shows in the report, but for <see cref="Code"/>, which stands for an edit that leaves the values
/// alone.
/// </summary>
internal sealed record Toy(string Name = "toy")
{
    public string Cells { get; init; } = "x";

    /// <summary>A letter each. The method <c>!</c> throws.</summary>
    public string Methods { get; init; } = "ab";

    public int Replications { get; init; } = 8;

    public ulong Seed { get; init; } = 1;

    public string Code { get; init; } = "first";

    public string Data { get; init; } = "";

    public string Title { get; init; } = "Title";

    /// <summary>The default gives chunks of 4 replications.</summary>
    public double Seconds { get; init; } = 0.4;

    /// <summary>The nominal cost of summarizing.</summary>
    public double SecondsPerRow { get; init; }

    /// <summary>A toy of several blocks reports only two numbers, which take a pass each.</summary>
    private bool IsLarge => Replications > RowBlock.Size;

    /// <param name="log">
    /// Gets <c>CELL METHOD ROW</c> for each value simulated; or, if the toy is large, <c>pass PASS block BLOCK</c> for
    /// each block reduced.
    /// </param>
    /// <param name="onTask">Called as each task starts.</param>
    public Experiment ToExperiment(ConcurrentQueue<string>? log = null, Action<Stage>? onTask = null)
    {
        var simulations = Cells.Select(cell => new Simulation(
            $"cell {cell}",
            [.. Methods.Select(method => new Series(RecipeOf(cell, method), 0))],
            Replications,
            Seconds,
            (range, wanted, _) =>
            {
                onTask?.Invoke(Stage.Simulate);
                return [.. wanted.Select(index => Simulate(cell, Methods[index], range, log))];
            }
        ));
        var summaries = Cells.SelectMany(
            _ => Methods,
            (cell, method) =>
                new Summary(
                    $"{cell} {method}",
                    new($"cell={cell};method={method}", 0, "digest"),
                    [new(RecipeOf(cell, method), Replications)],
                    rows =>
                    {
                        onTask?.Invoke(Stage.Summarize);
                        var numbers = IsLarge ? MeanAndSquares(rows, log) : AllValues(rows);
                        return new([("rows", new[] { string.Join(' ', numbers) })]);
                    }
                )
                {
                    SecondsPerRow = SecondsPerRow,
                }
        );
        return new(
            Name,
            [.. simulations],
            [.. summaries],
            new(new($"title={Title};methods={Methods}", 0, "tables"), frames =>
            {
                onTask?.Invoke(Stage.Render);
                return
                [
                    FileOf("report.md", Title),
                    .. Methods.Select((method, m) => FileOf($"tables/{method}.txt", TableOf(frames, m))),
                ];
            })
        );
    }

    public Recipe RecipeOf(char cell, char method) => new($"cell={cell};method={method}", Seed, Code, Data);

    private static double[] AllValues(IReplications rows) =>
        rows.Reduce(block => block[0].Column<double>("value"), parts => [.. parts.SelectMany(part => part)]);

    private static double[] MeanAndSquares(IReplications rows, ConcurrentQueue<string>? log)
    {
        var mean = MeanOf(pass: 1, value => value);
        return [mean, MeanOf(pass: 2, value => (value - mean) * (value - mean))];

        double MeanOf(int pass, Func<double, double> term)
        {
            var total = rows.Reduce(Reduce, parts =>
                parts.Aggregate((sum, part) => [sum[0] + part[0], sum[1] + part[1]])
            );
            return total[0] / total[1];

            double[] Reduce(RowBlock block)
            {
                log?.Enqueue($"pass {pass} block {block.Range.Start / RowBlock.Size}");
                return [block[0].Column<double>("value").Sum(term), block.Rows];
            }
        }
    }

    private static OutputFile FileOf(string path, string text) => new(path, Encoding.UTF8.GetBytes(text));

    private string TableOf(IReadOnlyList<Frame> frames, int method) =>
        string.Join(
            '\n',
            frames.Where((_, i) => i % Methods.Length == method).Select(frame => frame.Column<string>("rows")[0])
        );

    private Frame Simulate(char cell, char method, ReplicationRange range, ConcurrentQueue<string>? log)
    {
        if (method == '!')
            throw new InvalidOperationException("the toy broke");
        var rows = Enumerable.Range(range.Start, range.Count);
        foreach (var row in IsLarge ? [] : rows)
            log?.Enqueue($"{cell} {method} {row}");
        return new([
            (
                "value",
                rows.Select(row => (Seed * 1e9) + (Data.Length * 1e8) + (cell * 1e5) + (method * 1e2) + row).ToArray()
            ),
        ]);
    }
}
