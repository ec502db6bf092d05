using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Simulation;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Components;

/// <summary>A user's test of a run of forecasts. Like every test, it sees losses in the lower tail.</summary>
/// <param name="isSimulated">Whether it gives only a statistic, of which low values reject.</param>
internal sealed class ScriptBacktest(ScriptFunction function, bool isSimulated) : Backtest
{
    private const string PValueKey = "p-value";
    private const string Simulated = "simulated";

    // A statistic may be undefined on nearly every series. Then the search for series that have one must end.
    private const int MostSeriesPerSimulation = 10;

    private static readonly Dictionary<string, BacktestInputs> InputOfParameter = new()
    {
        ["es"] = BacktestInputs.ExpectedShortfall,
        ["volatility"] = BacktestInputs.Volatility,
        ["pit"] = BacktestInputs.Pit,
    };

    private BacktestInputs? needs;

    /// <summary>The first use loads the script.</summary>
    public override BacktestInputs Needs
    {
        get
        {
            lock (function)
                return needs ??= FindNeeds();
        }
    }

    internal override CodeSource UserCode => function.Script.Code;

    public static Definition Define(ScriptFolder scripts) =>
        new(
            ScriptFunction.SpecName,
            "Your R or Python function of x, var, es, volatility, pit and level, or of some of them",
            [.. ScriptFunction.Parameters, Parameter.Choice(PValueKey, ["own", Simulated], byDefault: "own")],
            given => new ScriptBacktest(
                ScriptFunction.Read(given, FunctionRole.Test, scripts),
                given.Text(PValueKey) == Simulated
            )
        )
        {
            TakesFurtherKeys = true,
        };

    public override double Seconds(int days, int simulations) =>
        ScriptFunction.Seconds(days) * (isSimulated ? 1 + simulations : 1);

    protected override BacktestResult Evaluate(BacktestRecord record, BacktestSimulator simulator)
    {
        var hasPit = Needs.HasFlag(BacktestInputs.Pit);
        var reason = (hasPit ? record.WhyPitIsInvalid : null) ?? (isSimulated ? record.WhyShortfallIsNotBeyond : null);
        if (reason is not null)
            return BacktestResult.Undefined(reason);

        var days = record.Days.ToArray();
        var batch = BatchFor(days, record.Level);
        double[] series = [.. days.Select(day => day.Realised), .. hasPit ? days.Select(day => day.Pit) : []];
        batch.Add(CallSeed.OfValues(series, replication: 0), series);
        var answer = Call(batch, record.Level);
        if (answer.ErrorOf(call: 0) is { } message)
            return BacktestResult.Failed(message);

        var numbers = answer.Numbers(call: 0);
        var statistic = numbers[0];
        if (!double.IsFinite(statistic) || !(isSimulated || double.IsFinite(numbers[1])))
            return BacktestResult.Failed("the function returned a number that is not finite");
        return isSimulated ? Rank(statistic, batch, simulator, hasPit) : WithOwnPValue(statistic, pValue: numbers[1]);
    }

    private static BacktestResult WithOwnPValue(double statistic, double pValue)
    {
        const double Rounding = 1e-9;
        if (pValue is >= -Rounding and <= 1 + Rounding)
            return BacktestResult.Of(statistic, pValue, PValueSource.Script);
        return BacktestResult.Failed(
            $"the function returned a p-value outside 0 to 1; for a statistic, add {PValueKey}={Simulated} to its spec"
        );
    }

    private BacktestInputs FindNeeds()
    {
        var declared = DeclaredParameters.Among([.. InputOfParameter.Keys], function.Script, function.Call.Name);

        // Series are simulated to match each day's ES.
        var inputs = isSimulated ? BacktestInputs.ExpectedShortfall : BacktestInputs.None;
        foreach (var parameter in declared)
            inputs |= InputOfParameter[parameter];
        return inputs;
    }

    private Batch BatchFor(BacktestDay[] days, Level level)
    {
        double[] onlyCase = [ScriptFunction.NumberOf(level)];
        return new Batch(function.Call, Tail.Lower, days.Length, [onlyCase])
        {
            Shared =
            [
                .. days.Select(day => day.ValueAtRisk),
                .. days.Select(day => day.ExpectedShortfall),
                .. days.Select(day => day.Volatility),
            ],
        };
    }

    /// <summary>Ranks a statistic among those of simulated series. A series that has none is replaced.</summary>
    private BacktestResult Rank(double statistic, Batch batch, BacktestSimulator simulator, bool hasPit)
    {
        var days = simulator.Record.Count;
        var sampler = simulator.WholeSeries();
        var series = new double[hasPit ? 2 * days : days];
        var seriesLeft = MostSeriesPerSimulation * simulator.Simulations;

        // A rank counts the values that are at least as large, and here low values reject.
        var rank = new MonteCarloRank(-statistic);
        while (rank.Simulated < simulator.Simulations && seriesLeft > 0)
        {
            var wanted = Math.Min(simulator.Simulations - rank.Simulated, seriesLeft);
            while (batch.Samples < wanted && !batch.IsFull)
            {
                sampler.Draw(values: series.AsSpan(0, days), pits: series.AsSpan(days));
                batch.Add(CallSeed.OfValues(series, replication: seriesLeft--), series);
            }

            var calls = batch.Calls;
            var answers = Call(batch, simulator.Record.Level);
            for (var call = 0; call < calls; call++)
            {
                if (!answers.HasError(call) && !double.IsNaN(answers.Numbers(call)[0]))
                    rank.Add(-answers.Numbers(call)[0]);
            }
        }

        return rank.Simulated == 0
            ? BacktestResult.Failed("the function gave no statistic for any simulated series")
            : BacktestResult.Of(statistic, rank.PValue, PValueSource.Simulated);
    }

    private BatchResults Call(Batch batch, Level level)
    {
        var calls = batch.Calls;
        var answers = function.Script.Call(batch);
        for (var call = 0; answers.HasWarnings && call < calls; call++)
            function.Script.Warn(WarningLog.Listener, [ScriptFunction.NumberOf(level)], answers.WarningsOf(call));
        return answers;
    }
}
