using Shortfall.Graph.Nodes;

namespace Shortfall.Graph.Tests.Nodes;

public sealed class SimulationPlanTests : IDisposable
{
    private readonly ToyProject project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Series_that_lack_the_same_replications_are_simulated_together()
    {
        project.Run(new Toy { Methods = "b", Replications = 3 });
        var chunks = ChunksOf(new Toy { Replications = 9 });

        Assert.Equal(["0-3 a", "3-4 ab", "4-8 ab", "8-9 ab"], chunks.Select(Describe));

        static string Describe(Work chunk)
        {
            var methods = chunk.Nodes.Select(state => state.Node.Recipe.Configuration[^1]);
            return $"{chunk.Range.Start}-{chunk.Range.End} {string.Concat(methods)}";
        }
    }

    [Theory]
    [InlineData(1000, 1)]
    [InlineData(1e-3, 1024)]
    [InlineData(1e-12, RowBlock.Size)]
    [InlineData(0, RowBlock.Size)]
    public void A_chunk_is_bounded_in_time_and_in_rows(double seconds, int rows)
    {
        var chunks = ChunksOf(new Toy { Seconds = seconds, Replications = 2 * rows });
        Assert.Equal([rows, rows], chunks.Select(chunk => chunk.Range.Count));
    }

    [Fact]
    public void The_largest_number_of_replications_does_not_overflow()
    {
        var chunks = ChunksOf(new Toy { Replications = int.MaxValue, Seconds = 0 });
        Assert.Equal(int.MaxValue, chunks.Sum(chunk => (long)chunk.Range.Count));
    }

    private IReadOnlyList<Work> ChunksOf(Toy toy) => project.ScanOf(toy).WorkOf(Stage.Simulate);
}
