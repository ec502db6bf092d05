using Shortfall.Graph;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds.Simulating;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>Whether each sample passes the study's screen: 1 if it does, and 0 if it is to be left out.</summary>
internal sealed class ScreenMeasurement(Screen screen) : Measurement
{
    public const string PassedColumn = "passed";

    public override object Group => screen;

    public override Recorder Bind(Draws draws, IReadOnlyList<Measurement> group) =>
        new ScreenRecorder(screen.Bind(draws.Sample), draws.Range.Count);

    // The replication is then counted as a failure, and not as one that was screened out.
    public override object ValueWithoutSample(string column, Array values) => (byte)1;

    private sealed class ScreenRecorder(Func<bool> passes, int rows) : Recorder
    {
        private readonly byte[] passed = new byte[rows];

        public override void Record(int row) => passed[row] = passes() ? (byte)1 : (byte)0;

        public override IReadOnlyList<Frame> Finish() => [new Frame([(PassedColumn, passed)])];
    }
}
