using Shortfall.Graph;
using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;

namespace Shortfall.Studies.Kinds.Simulating;

/// <summary>An estimator's VaR or ES at one level.</summary>
internal sealed class EstimateMeasurement(Estimator estimator, RiskMeasure measure) : Measurement
{
    public const string EstimateColumn = "estimate";

    public override object Group => estimator;

    private RiskMeasure Measure => measure;

    public override Recorder Bind(Draws draws, IReadOnlyList<Measurement> group)
    {
        var measures = group.Cast<EstimateMeasurement>().Select(measurement => measurement.Measure);
        return new EstimateRecorder(draws, estimator, [.. measures]);
    }

    public override bool IsConcernedBy(ScriptWarning warning) => warning.IsAt(measure.Level);

    public override object? ValueWithoutSample(string column, Array values) =>
        column == ExtrasColumn.Name ? "" : base.ValueWithoutSample(column, values);

    /// <summary>Evaluates one estimator at all its levels at once.</summary>
    private sealed class EstimateRecorder : Recorder
    {
        private readonly SampleQueue queue;
        private readonly EstimateColumns[] series;

        public EstimateRecorder(Draws draws, Estimator estimator, List<RiskMeasure> measures)
        {
            List<Level> levels = [.. measures.Select(measure => measure.Level).Distinct()];
            queue = estimator.BindQueue(draws.Sample, parent: null, levels, Set);
            series = [.. measures.Select(ColumnsFor)];

            EstimateColumns ColumnsFor(RiskMeasure measure) =>
                new(estimator, levels.IndexOf(measure.Level), measure.IsShortfall, draws.Range.Count);
        }

        public override void Record(int row) => queue.Add(row);

        public override IReadOnlyList<Frame> Finish()
        {
            queue.Flush();
            return [.. series.Select(columns => columns.ToFrame())];
        }

        private void Set(int row, ReadOnlySpan<Estimate> estimates)
        {
            foreach (var columns in series)
                columns.Set(row, estimates);
        }
    }

    /// <param name="level">The index of its level among the estimates.</param>
    private sealed class EstimateColumns(Estimator estimator, int level, bool isShortfall, int rows)
    {
        private readonly double[] values = new double[rows];
        private readonly FailureColumn failures = new(rows, estimator);
        private readonly string[]? extras = estimator.UserCode is null ? null : FailureColumn.NoMessages(rows);

        public void Set(int row, ReadOnlySpan<Estimate> estimates)
        {
            ref readonly var estimate = ref estimates[level];
            if (!isShortfall && estimate.LacksValueAtRisk)
                throw new InputException(estimator.WhyNoValueAtRisk);
            values[row] = isShortfall ? estimate.ExpectedShortfall : estimate.ValueAtRisk;

            // A tail without a mean still has a VaR.
            if (double.IsNaN(values[row]))
                failures.Set(row, estimate.Failure, estimate.Message);
            else if (extras is not null && estimate.Extras is not null)
                extras[row] = ExtrasColumn.TextOf(estimate.Extras);
        }

        public Frame ToFrame()
        {
            (string, Array)[] further = extras is null ? [] : [(ExtrasColumn.Name, extras)];
            return new Frame([(EstimateColumn, values), .. failures.Columns, .. further]);
        }
    }
}
