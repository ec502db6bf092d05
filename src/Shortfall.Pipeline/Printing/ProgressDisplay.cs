using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Shortfall.Graph;
using Shortfall.Graph.Running;

namespace Shortfall.Pipeline.Printing;

/// <summary>
/// Progress on standard error: a bar that redraws itself on a terminal, and a line now and then in a log.
/// </summary>
internal sealed class ProgressDisplay(Terminal terminal, TimeProvider? clock = null) : IRunObserver
{
    private const int BarWidth = 24;

    // A shorter run is over before its estimate has been read.
    private const double ShortestAnnouncedSeconds = 5;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly TimeProvider clock = clock ?? TimeProvider.System;
    private readonly Lock gate = new();
    private StageProgress? progress;
    private ITimer? timer;
    private long started;
    private double shownAt;
    private string bar = "";
    private bool hasWarnedOfProcessor;

    /// <summary>Without this instruction, the runtime computes each fused multiply-add in software.</summary>
    public bool HasFusedMultiplyAdd { get; init; } = Fma.IsSupported || AdvSimd.IsSupported;

    private double Elapsed => clock.GetElapsedTime(started).TotalSeconds;

    public void Started(Stage stage, int count, double cost)
    {
        lock (gate)
        {
            progress = new StageProgress(stage, count, cost);
            started = clock.GetTimestamp();
            shownAt = 0;
            timer ??= clock.CreateTimer(_ => ShowIfDue(), state: null, dueTime: Tick, period: Tick);
            if (terminal.IsInteractive)
                Draw(Bar(progress));
            else if (stage == Stage.Simulate)
                terminal.Error.WriteLine($"simulate: {English.Count(count, "chunk")}");
        }
    }

    public void Estimated(TimeEstimate estimate)
    {
        lock (gate)
        {
            progress?.Estimate = estimate;
            if (progress?.Stage != Stage.Simulate)
                return;
            if (!estimate.IsForCluster && !HasFusedMultiplyAdd && !hasWarnedOfProcessor)
            {
                hasWarnedOfProcessor = true;
                Warn(
                    "this processor has no fused multiply-add (FMA), so simulating is many times slower; "
                        + "the results are the same"
                );
            }

            if (estimate.Seconds < ShortestAnnouncedSeconds)
                return;
            var cores = estimate.IsForCluster ? "of one core's time" : $"on {English.Count(estimate.Cores, "core")}";
            Inform($"Simulating will take about {Wording.Duration(estimate.Seconds)} {cores}.");
        }
    }

    public void Advanced(double cost)
    {
        lock (gate)
        {
            progress?.Advance(cost, Elapsed);
            ShowIfDue();
        }
    }

    public void Inform(string message)
    {
        lock (gate)
        {
            var shown = bar;
            Draw("");
            terminal.Error.WriteLine(message);
            Draw(shown);
        }
    }

    public void Warn(string message) => Inform($"warning: {message}");

    public void Ended()
    {
        lock (gate)
        {
            Draw("");
            progress = null;
            timer?.Dispose();
            timer = null;
        }
    }

    private void ShowIfDue()
    {
        lock (gate)
        {
            // A log gets ever sparser lines, so that a day's run takes about a hundred.
            var pause = terminal.IsInteractive ? 0.1 : Math.Max(10, shownAt / 10);
            if (progress is null || progress.IsDone || Elapsed - shownAt < pause)
                return;
            shownAt = Elapsed;
            if (terminal.IsInteractive)
                Draw(Bar(progress));
            else
                terminal.Error.WriteLine($"{progress.Stage.Word()}: {progress.Describe(Elapsed)}");
        }
    }

    private string Bar(StageProgress current)
    {
        var filled = new string('#', (int)(BarWidth * current.Fraction(Elapsed)));
        return $"{current.Stage.Word(), -9} [{filled.PadRight(BarWidth, '-')}] {current.Describe(Elapsed)}";
    }

    // Spaces erase the old bar: not every console understands escape sequences.
    private void Draw(string next)
    {
        if (next == bar)
            return;
        terminal.Overwrite(next.PadRight(bar.Length));
        if (next.Length == 0)
            terminal.Overwrite("");
        bar = next;
    }
}
