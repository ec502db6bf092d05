namespace Shortfall.Graph.Tests.Toys;

/// <summary>A clock that moves only when a test moves it.</summary>
internal sealed class SteppedClock : TimeProvider
{
    public long Seconds { get; set; }

    public override long TimestampFrequency => 1;

    public override long GetTimestamp() => Seconds;
}
