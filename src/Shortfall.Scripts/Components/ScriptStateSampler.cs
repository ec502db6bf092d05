using Shortfall.Statistics.Processes;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Scripts.Components;

/// <summary>Fills a sample from a user's generator with a state, and keeps each day's mean and scale.</summary>
internal sealed class ScriptStateSampler(
    ScriptFunction function,
    Innovation innovation,
    Sample sample,
    StreamKey streams
) : StateSampler
{
    private readonly ScriptSampler paths = new(function, sample, streams);
    private bool isInStudy;

    public override Innovation Innovation => innovation;

    public override ReadOnlySpan<double> Means => new StatePath(paths.Numbers).Means;

    public override ReadOnlySpan<double> Volatilities => new StatePath(paths.Numbers).Scales;

    public override void Expect(int end)
    {
        isInStudy = true;
        paths.Expect(end);
    }

    public override void Draw(int replication)
    {
        paths.Draw(replication);
        FailedDraw = paths.FailedDraw;

        // The check belongs to one replication, so that its warning does not depend on how the work is cut up.
        if (isInStudy && replication == 0 && InnovationCheck.Of(function, innovation, sample, streams) is { } doubt)
            function.Script.Warn(WarningLog.Listener, numbers: [], [doubt]);
    }
}
