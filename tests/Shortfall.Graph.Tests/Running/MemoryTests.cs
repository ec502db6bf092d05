using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;

namespace Shortfall.Graph.Tests.Running;

public sealed class MemoryTests : IDisposable
{
    private readonly ToyProject project = new();

    [Theory]
    [InlineData(nameof(Stage.Simulate))]
    [InlineData(nameof(Stage.Summarize))]
    [InlineData(nameof(Stage.Render))]
    public void Running_out_in_any_stage_is_a_plain_error_however_it_is_wrapped(string stageName)
    {
        var result = project.Run(project.Options, [new Toy()], stage =>
        {
            if (stage.ToString() == stageName)
                throw new AggregateException(new IOException(), new TypeInitializationException("T", Shortage()));
        });
        var cause = Assert.IsType<NotEnoughMemoryException>(result.Failures.Single().Cause);
        Assert.StartsWith("out of memory", cause.Message);
    }

    [Fact]
    public void A_task_that_runs_out_beside_others_is_tried_again_alone()
    {
        var calls = 0;
        var result = project.Run(project.Options, [new Toy()], _ =>
        {
            if (Interlocked.Increment(ref calls) == 1)
                throw Shortage();
        });
        Assert.Empty(result.Failures);
        Assert.Equal(ToyProject.FromScratch(new Toy()), project.Reports);
    }

    [Fact]
    public void A_summary_that_cannot_fit_is_refused_before_anything_is_simulated()
    {
        var experiment = project.ExperimentsOf([new Toy()]).Single();
        var summary = experiment.Summaries[0];
        var hugeInput = summary.Inputs[0] with { Replications = 2_000_000_000 };
        var inputsThatFillMemory = (int)(NotEnoughMemoryException.AvailableBytes / (sizeof(double) * RowBlock.Size));
        var huge = summary with { Inputs = [.. Enumerable.Repeat(hugeInput, inputsThatFillMemory)] };

        var result = Engine.Run([experiment with { Summaries = [huge] }], project.Store, project.Options, default);
        Assert.StartsWith("not enough memory", result.Failures.Single().Cause.Message);
        Assert.Empty(project.Simulated);
    }

    [Fact]
    public void A_long_run_finds_out_first_that_its_last_samples_cannot_fit()
    {
        var experiment = project.ExperimentsOf([new Toy { Cells = "xy", Seconds = 100 }]).Single();
        var tooLarge = experiment.Simulations[1] with { Run = (_, _, _) => throw Shortage() };
        experiment = experiment with { Simulations = [experiment.Simulations[0], tooLarge] };

        var result = Engine.Run([experiment], project.Store, project.Options, default);
        Assert.IsType<NotEnoughMemoryException>(result.Failures.Single().Cause);
        Assert.Empty(project.Simulated);
    }

    public void Dispose() => project.Dispose();

    private static InsufficientMemoryException Shortage() => new();
}
