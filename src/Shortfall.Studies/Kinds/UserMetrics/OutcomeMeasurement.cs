using Shortfall.Graph;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Processes;
using Shortfall.Statistics.Samples;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Kinds.UserMetrics;

/// <summary>
/// The value that follows each sample: the next day of a process, or else a fresh draw. It has random streams of its
/// own, so it changes no sample.
/// </summary>
internal sealed class OutcomeMeasurement(DataGenerator generator) : Measurement
{
    public const string OutcomeColumn = NamedMetric.OutcomeArgument;

    public override object Group => generator;

    public override Recorder Bind(Draws draws, IReadOnlyList<Measurement> group)
    {
        var streams = draws.Streams.Derive(OutcomeColumn);
        if (draws.Sampler is StateSampler process)
        {
            var nextDay = process.BindNextDay(streams);
            return new OutcomeRecorder(draws.Range, generator, replication => (nextDay(replication), null));
        }

        // A user's generator may not work for another size than the study's.
        var sample = new Sample(generator is Distribution ? 1 : draws.Sample.Count, draws.Sample.Tail);
        var fresh = generator.Bind(sample, streams);
        fresh.Expect(draws.Range.End);
        return new OutcomeRecorder(draws.Range, generator, DrawAfresh);

        (double, FailedDraw?) DrawAfresh(int replication)
        {
            fresh.Draw(replication);
            return (fresh.FailedDraw is null ? sample.Values[^1] : double.NaN, fresh.FailedDraw);
        }
    }

    private sealed class OutcomeRecorder(
        ReplicationRange range,
        DataGenerator generator,
        Func<int, (double Value, FailedDraw? Cause)> draw
    ) : Recorder
    {
        private readonly double[] outcomes = new double[range.Count];
        private readonly FailureColumn failures = new(range.Count, generator);

        public override void Record(int row)
        {
            var (value, cause) = draw(range.Start + row);
            outcomes[row] = value;
            if (cause is not null)
                failures.Set(row, cause.Failure, cause.Message);
        }

        public override IReadOnlyList<Frame> Finish() => [new Frame([(OutcomeColumn, outcomes), .. failures.Columns])];
    }
}
