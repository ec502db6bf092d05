using Shortfall.Statistics.Backtesting.Simulation;

namespace Shortfall.Statistics.Backtesting;

/// <summary>
/// A test of the hypothesis that a run of forecasts was right. <see cref="BacktestCatalog"/> lists them.
/// </summary>
internal abstract class Backtest : Component
{
    /// <summary>What the forecasts must give besides the VaR.</summary>
    public abstract BacktestInputs Needs { get; }

    /// <summary>Tests the simulator's record as it now stands. A built-in test never throws or allocates.</summary>
    public BacktestResult Run(BacktestSimulator simulator)
    {
        var reason = simulator.Record.WhyUnusable(Needs);
        return reason is null ? Evaluate(simulator.Record, simulator) : BacktestResult.Undefined(reason);
    }

    /// <summary>The rough cost of a run, beyond the draws that all tests share. It never affects a result.</summary>
    public virtual double Seconds(int days, int simulations) => 0;

    /// <param name="record">It has at least one day, and the inputs that the test needs.</param>
    protected abstract BacktestResult Evaluate(BacktestRecord record, BacktestSimulator simulator);
}
