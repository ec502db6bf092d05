using Shortfall.Graph;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.GoodnessOfFit;
using Shortfall.Studies.Kinds.Simulating;

namespace Shortfall.Studies.Kinds.GoodnessOfFit;

/// <summary>A test statistic of the model that is fitted to each sample.</summary>
internal sealed class StatisticMeasurement(Model model, TestStatistic statistic) : Measurement
{
    public const string StatisticColumn = "statistic";

    public override object Group => model;

    private TestStatistic Statistic => statistic;

    public override Recorder Bind(Draws draws, IReadOnlyList<Measurement> group)
    {
        var statistics = group.Cast<StatisticMeasurement>().Select(measurement => measurement.Statistic);
        return new StatisticRecorder(new FittedProbabilities(draws.Sample, model), [.. statistics], draws.Range.Count);
    }

    /// <summary>Fits the model once for all statistics, so they also fail together.</summary>
    private sealed class StatisticRecorder(FittedProbabilities probabilities, TestStatistic[] statistics, int rows)
        : Recorder
    {
        private readonly double[][] values = [.. statistics.Select(_ => new double[rows])];
        private readonly FailureColumn failures = new(rows);

        public override void Record(int row)
        {
            var failure = probabilities.Failure;
            failures.Set(row, failure);
            for (var i = 0; i < statistics.Length; i++)
                values[i][row] = failure == Failure.None ? statistics[i].Of(probabilities) : double.NaN;
        }

        public override IReadOnlyList<Frame> Finish() =>
            [.. values.Select(column => new Frame([(StatisticColumn, column), failures.Column]))];
    }
}
