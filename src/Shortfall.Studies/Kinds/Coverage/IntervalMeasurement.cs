using Shortfall.Graph;
using Shortfall.Scripts;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Intervals.Resampling;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using Shortfall.Studies.Kinds.Simulating;

namespace Shortfall.Studies.Kinds.Coverage;

/// <summary>One method's interval at one level, confidence and number of resamples.</summary>
internal sealed class IntervalMeasurement(Interval interval, IntervalRequest request) : Measurement
{
    public const string LowerColumn = "lower";
    public const string UpperColumn = "upper";
    public const string ResamplesColumn = "resamples";
    public const string FailedResamplesColumn = "failed_resamples";

    // If fewer resamples were the first of more, they would get the warnings that a script gave on the further ones.
    public override object Group => ResamplesScript ? (interval, request.Resamples) : interval;

    private bool ResamplesScript => interval.UserCode is null && interval.Identity.UserCode.Count > 0;

    private IntervalRequest Request => request;

    public override Recorder Bind(Draws draws, IReadOnlyList<Measurement> group)
    {
        var requests = group.Cast<IntervalMeasurement>().Select(measurement => measurement.Request);
        return new IntervalRecorder(draws, interval, [.. requests]);
    }

    public override bool IsConcernedBy(ScriptWarning warning) =>
        warning.IsAt(request.Level) && (warning.Confidence ?? request.Confidence) == request.Confidence;

    public override object? ValueWithoutSample(string column, Array values) =>
        column is LowerColumn or UpperColumn ? double.NaN : null;

    /// <summary>Computes all of one method's intervals from one set of resamples.</summary>
    private sealed class IntervalRecorder : Recorder
    {
        private readonly int firstReplication;
        private readonly StreamKey streams;
        private readonly IntervalEstimate[] intervals;
        private readonly IntervalColumns[] series;

        // The interval has one or the other.
        private readonly SampleQueue? queue;
        private readonly IntervalEvaluator? evaluate;

        public IntervalRecorder(Draws draws, Interval interval, IntervalRequest[] requests)
        {
            firstReplication = draws.Range.Start;
            streams = draws.Streams.Derive(interval.Identity.Stream);
            intervals = new IntervalEstimate[requests.Length];
            series = [.. requests.Select(_ => new IntervalColumns(interval, draws.Range.Count))];
            queue = interval.BindQueue(draws.Sample, requests, Set);
            evaluate = queue is null ? interval.Bind(draws.Sample, requests) : null;
        }

        public override void Record(int row)
        {
            if (queue is not null)
            {
                queue.Add(row);
                return;
            }

            evaluate!(streams.Child(firstReplication + row), intervals);
            Set(row, intervals);
        }

        public override IReadOnlyList<Frame> Finish()
        {
            queue?.Flush();
            return [.. series.Select(columns => columns.ToFrame())];
        }

        private void Set(int row, ReadOnlySpan<IntervalEstimate> results)
        {
            for (var i = 0; i < series.Length; i++)
                series[i].Set(row, results[i]);
        }
    }

    private sealed class IntervalColumns(Interval method, int rows)
    {
        private readonly double[] lower = new double[rows];
        private readonly double[] upper = new double[rows];
        private readonly FailureColumn failures = new(rows, method);

        // Doubles, because a double bootstrap's counts can pass 2³¹.
        private readonly double[] resamples = new double[rows];
        private readonly double[] failedResamples = new double[rows];

        public void Set(int row, in IntervalEstimate interval)
        {
            lower[row] = interval.Lower;
            upper[row] = interval.Upper;
            failures.Set(row, interval.Failure, interval.Message);
            resamples[row] = interval.Resamples;
            failedResamples[row] = interval.FailedResamples;
        }

        public Frame ToFrame() =>
            new([
                (LowerColumn, lower),
                (UpperColumn, upper),
                .. failures.Columns,
                (ResamplesColumn, resamples),
                (FailedResamplesColumn, failedResamples),
            ]);
    }
}
