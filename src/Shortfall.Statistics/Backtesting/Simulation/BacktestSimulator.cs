using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>
/// One thread's workspace for testing a record: it draws what the p-values need, once for all the tests that share it.
/// Make it once, then for each path refill the record, set <see cref="Streams"/> and call <see cref="Backtest.Run"/>.
/// </summary>
/// <remarks>
/// A result depends on the record, the law, the streams and the number of simulations, and on no other test.
/// </remarks>
internal sealed class BacktestSimulator
{
    private const int SeriesStream = 0;
    private const int ResampleStream = 1;
    private const int ResidualStream = 2;
    private const int QuietDayStream = 3;

    private readonly int simulations;
    private readonly ExceptionSampler exceptions;
    private readonly double[] scratch;
    private StandInLaws? standIns;
    private (long Version, StreamKey Streams, ExcessLaw? Law)? compared;
    private SeriesComparison comparison;

    /// <param name="simulations">
    /// The number of simulated series or resamples, B. The size is exact at multiples of 1/(B + 1), so take 199 or 999.
    /// </param>
    /// <param name="law">
    /// The shape of the forecast distributions, or null to let <see cref="StandInLaws"/> choose.
    /// </param>
    public BacktestSimulator(BacktestRecord record, int simulations, StreamKey streams, ExcessLaw? law = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(simulations);
        this.simulations = simulations;
        Record = record;
        Streams = streams;
        ForecastLaw = law;
        exceptions = new ExceptionSampler(record);
        Residuals = new ResidualSampler(record.Capacity);
        scratch = new double[record.Capacity];
    }

    public BacktestRecord Record { get; }

    public int Simulations => simulations;

    /// <summary>
    /// Fixes the draws. Paths need keys of their own, or their simulation errors would not average out.
    /// </summary>
    public StreamKey Streams { get; set; }

    /// <summary>The shape of the forecast distributions, or null to let <see cref="StandInLaws"/> choose.</summary>
    public ExcessLaw? ForecastLaw { get; set; }

    /// <summary>Whether <see cref="Law"/> is an assumption of ours, not part of the forecasts.</summary>
    public bool UsesStandIn => ForecastLaw is null;

    /// <summary>
    /// What a p-value marked <see cref="PValueSource.Simulated"/> is drawn from, for the record as it stands.
    /// </summary>
    public ExcessLaw Law => ForecastLaw ?? (standIns ??= new StandInLaws(Record.Level)).Choose(Record);

    public ResidualSampler Residuals { get; }

    /// <summary>A number for each day, which any test may overwrite.</summary>
    public Span<double> Scratch => scratch.AsSpan(0, Record.Count);

    /// <summary>The record against series simulated from its forecasts.</summary>
    public SeriesComparison CompareSeries()
    {
        if (compared != (Record.Version, Streams, ForecastLaw))
        {
            comparison = exceptions.Compare(Law, simulations, Streams.Stream(SeriesStream));
            compared = (Record.Version, Streams, ForecastLaw);
        }

        return comparison;
    }

    /// <summary>The series of <see cref="CompareSeries"/>, with all their days, for one test to draw.</summary>
    public WholeSeriesSampler WholeSeries() =>
        new(Record, Law, exceptions.Draw(Law, Streams.Stream(SeriesStream)), Streams.Stream(QuietDayStream));

    /// <summary>The <see cref="Residuals"/> last read, against their resamples.</summary>
    public MonteCarloRank ResampleResiduals() => Residuals.Resample(simulations, Streams.Stream(ResampleStream));

    /// <summary>The <see cref="Residuals"/> last read, against ones simulated from the forecasts.</summary>
    public MonteCarloRank SimulateResiduals() => Residuals.Simulate(Law, simulations, Streams.Stream(ResidualStream));
}
