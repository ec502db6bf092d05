using Shortfall.Graph;
using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Backtesting.Simulation;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Intervals.Resampling;
using Shortfall.Statistics.Random;
using Shortfall.Studies.Kinds.Simulating;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>
/// One method's forecasts of each path at one level, as one test judges them. Without a test it holds their exceptions
/// and scores. A test's series holds p-values, so no significance enters it.
/// </summary>
/// <param name="simulations">The number of series or resamples behind a simulated p-value.</param>
internal sealed class BacktestMeasurement(
    DataGenerator generator,
    RollingMethod method,
    Level level,
    Backtest? test,
    int simulations
) : Measurement
{
    public override object Group => method;

    private Level Level => level;

    private Backtest? Test => test;

    public override Recorder Bind(Draws draws, IReadOnlyList<Measurement> group) =>
        new PathRecorder(draws, generator, method, simulations, [.. group.Cast<BacktestMeasurement>()]);

    public override bool IsConcernedBy(ScriptWarning warning) => warning.IsAt(level);

    public override object? ValueWithoutSample(string column, Array values) =>
        values is string[] ? "" : base.ValueWithoutSample(column, values);

    /// <summary>Rolls one method over each path once, for all its levels and tests.</summary>
    private sealed class PathRecorder : Recorder
    {
        private readonly Draws draws;
        private readonly RollingMethod method;
        private readonly RollingForecaster forecaster;
        private readonly ForecastPath path;
        private readonly BacktestSimulator[] simulators;
        private readonly ForecastLaws[] laws;
        private readonly StreamKey streams;
        private readonly (int Level, PathColumns Columns)[] series;

        public PathRecorder(
            Draws draws,
            DataGenerator generator,
            RollingMethod method,
            int simulations,
            List<BacktestMeasurement> measurements
        )
        {
            this.draws = draws;
            this.method = method;
            var tail = draws.Sample.Tail;
            var days = draws.Sample.Count - method.Window;
            List<Level> levels = [.. measurements.Select(measurement => measurement.Level).Distinct()];
            var isOracle = method.Estimator is Oracle;
            var inputs = isOracle ? OracleForecaster.InputsOf(generator) : method.Inputs;
            forecaster = isOracle
                ? new OracleForecaster(method, generator, draws.Sampler, levels, tail)
                : RollingForecaster.Bind(method, levels, tail);
            path = new ForecastPath(days, levels, tail, inputs);

            // All methods share the draws behind their p-values, as they share the paths.
            streams = draws.Streams.Derive("backtest");
            simulators = [.. levels.Select(SimulatorFor)];
            laws = [.. levels.Select(level => new ForecastLaws(level))];
            series = [.. measurements.Select(each => (levels.IndexOf(each.Level), ColumnsFor(each.Test)))];

            BacktestSimulator SimulatorFor(Level level) =>
                new(new BacktestRecord(days, level, inputs), simulations, streams);

            PathColumns ColumnsFor(Backtest? test) =>
                test switch
                {
                    null => new ScoreColumns(draws.Range.Count, method.Estimator),
                    { UserCode: null } => new TestColumns(draws.Range.Count, method.Estimator, test),
                    _ => new ScriptTestColumns(draws.Range.Count, method.Estimator, test),
                };
        }

        public override void Record(int row)
        {
            var values = draws.Sample.Values;
            forecaster.Forecast(values, path);
            if (path.LacksValueAtRisk)
                throw new InputException(method.Estimator.WhyNoValueAtRisk);

            for (var level = 0; level < simulators.Length; level++)
            {
                var simulator = simulators[level];
                path.Fill(simulator.Record, realised: values[method.Window..]);
                simulator.Streams = streams.Child(draws.Range.Start + row);
                simulator.ForecastLaw = laws[level].Of(path, simulator.Record);
            }
            foreach (var (level, columns) in series)
                columns.Set(row, simulators[level], path, level);
        }

        public override IReadOnlyList<Frame> Finish() => [.. series.Select(each => each.Columns.ToFrame())];
    }
}
