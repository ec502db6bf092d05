using Shortfall.Graph.Running;

namespace Shortfall.Graph.Tests.Running;

public sealed class MemoryTests : IDisposable
{
    private readonly ToyProject project = new();

    [Theory]
    [InlineData(Stage.Simulate)]
    [InlineData(Stage.Summarize)]
    [InlineData(Stage.Render)]
    public void Running_out_in_any_stage_is_a_plain_error_however_it_is_wrapped(Stage failing)
    {
        var result = project.Run(new ToyOptions { OnWork = RunOut }, new Toy());
        var cause = Assert.IsType<NotEnoughMemoryException>(result.Failures.Single().Cause);
        Assert.StartsWith("out of memory", cause.Message);

        void RunOut(Stage stage)
        {
            if (stage == failing)
                throw new AggregateException(new IOException(), new TypeInitializationException("T", Shortage()));
        }
    }

    [Fact]
    public void Work_that_runs_out_beside_others_is_tried_again_alone()
    {
        var calls = 0;
        var result = project.Run(new ToyOptions { OnWork = RunOutOnce }, new Toy());
        Assert.Empty(result.Failures);
        Assert.Equal(ToyProject.FromScratch(new Toy()), project.Reports);

        void RunOutOnce(Stage stage)
        {
            if (Interlocked.Increment(ref calls) == 1)
                throw Shortage();
        }
    }

    public void Dispose() => project.Dispose();

    private static InsufficientMemoryException Shortage() => new();
}
