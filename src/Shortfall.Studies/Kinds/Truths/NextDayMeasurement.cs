using Shortfall.Graph;
using Shortfall.Statistics;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Summarizing;

namespace Shortfall.Studies.Kinds.Truths;

/// <summary>The true VaR or ES of the day after each sample.</summary>
internal sealed class NextDayMeasurement(RiskMeasure measure) : Measurement
{
    public override object Group => measure;

    public override Recorder Bind(Draws draws, IReadOnlyList<Measurement> group) =>
        new TruthRecorder(draws.Sampler.BindNextDayTruth(measure), draws.Range.Count);

    private sealed class TruthRecorder(Func<double> nextDay, int rows) : Recorder
    {
        private readonly double[] truths = new double[rows];

        public override void Record(int row) => truths[row] = nextDay();

        public override IReadOnlyList<Frame> Finish() => [new Frame([(Truth.Column, truths)])];
    }
}
