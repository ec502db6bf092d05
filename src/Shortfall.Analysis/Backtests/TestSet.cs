using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;

namespace Shortfall.Analysis.Backtests;

/// <summary>The tests of a user's file: every built-in one, and then those that the user names.</summary>
public sealed class TestSet
{
    /// <param name="createTest">Creates the backtest that a spec names.</param>
    /// <exception cref="InputException">A spec is not valid.</exception>
    public TestSet(IEnumerable<string> specs, Func<string, Component> createTest)
    {
        var named = specs.Select(spec => (Backtest)CommandText.Parse(spec, createTest, "--test"));
        All = [.. BacktestCatalog.CreateAll().Concat(named).DistinctBy(test => test.ToString())];
    }

    /// <summary>The full paths of the users' code that the tests run.</summary>
    public IEnumerable<string> InputFiles =>
        All.SelectMany(test => test.Identity.UserCode).SelectMany(code => code.Paths);

    internal IReadOnlyList<Backtest> All { get; }
}
