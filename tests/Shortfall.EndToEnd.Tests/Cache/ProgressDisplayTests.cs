using Shortfall.Graph;
using Shortfall.Graph.Running;
using Shortfall.Pipeline.Printing;

namespace Shortfall.EndToEnd.Tests.Cache;

public sealed class ProgressDisplayTests
{
    [Fact]
    public void A_log_gets_a_plain_line_now_and_then() =>
        Assert.Equal(
            "simulate: 10 chunks\nsimulate: 30% (3 of 10), about 28 s left\n"
                + "warning: careful\nsimulate: 60% (6 of 10), about 16 s left\n",
            Follow(interactive: false)
        );

    [Fact]
    public void A_terminal_gets_a_bar_that_makes_way_for_warnings_and_leaves_no_trace()
    {
        var text = Follow(interactive: true);
        Assert.Contains("\rsimulate  [############------------] 50% (5 of 10), about 20 s left", text);
        Assert.Equal(["warning: careful", ""], text.Split('\n').Select(Visible));

        static string Visible(string line) =>
            line.Split('\r').Aggregate((under, over) => over + under[Math.Min(over.Length, under.Length)..]).TrimEnd();
    }

    [Fact]
    public void One_long_replication_is_announced_and_followed_by_the_clock()
    {
        using var error = new StringWriter { NewLine = "\n" };
        var clock = new Clock();
        var display = new ProgressDisplay(new(TextWriter.Null, error, () => Stream.Null, ""), clock)
        {
            HasFusedMultiplyAdd = true,
        };
        display.Started(Stage.Simulate, count: 1, cost: 1000);
        display.Estimated(new TimeEstimate(Seconds: 3600, Cores: 2));
        clock.Tick(seconds: 900);
        clock.Tick(seconds: 3600);
        display.Ended();
        clock.Tick(seconds: 3600);
        Assert.Equal(
            "simulate: 1 chunk\nSimulating will take about 60 min on 2 cores.\n"
                + "simulate: 25% (0 of 1), about 45 min left\nsimulate: 99% (0 of 1), 75 min so far\n",
            error.ToString()
        );
    }

    [Fact]
    public void A_processor_without_fused_multiply_add_is_named_once()
    {
        using var error = new StringWriter();
        var display = new ProgressDisplay(new(TextWriter.Null, error, () => Stream.Null, ""))
        {
            HasFusedMultiplyAdd = false,
        };
        for (var round = 0; round < 2; round++)
        {
            display.Started(Stage.Simulate, count: 1, cost: 1);
            display.Estimated(new TimeEstimate(Seconds: 1, Cores: 1));
            display.Ended();
        }
        Assert.Single(error.ToString().Split('\n'), line => line.Contains("FMA"));
    }

    [Theory]
    [InlineData(30, "30.0 h")]
    [InlineData(240, "10 days")]
    [InlineData(12_000, "1.4 years")]
    public void Long_times_are_given_in_days_and_years(double hours, string text) =>
        Assert.Equal(text, Wording.Duration(hours * 3600));

    private static string Follow(bool interactive)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var clock = new Clock();
        var display = new ProgressDisplay(new(TextWriter.Null, error, () => Stream.Null, "", interactive), clock);
        display.Started(Stage.Simulate, count: 10, cost: 20);
        for (var task = 1; task <= 7; task++)
        {
            clock.Seconds += 4;
            display.Advanced(2);
            if (task == 4)
                display.Warn("careful");
        }

        display.Ended();
        return error.ToString();
    }

    private sealed class Clock : TimeProvider
    {
        private TimerCallback? onTick;

        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            onTick = callback;
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        public void Tick(long seconds)
        {
            Seconds += seconds;
            onTick?.Invoke(null);
        }
    }
}
