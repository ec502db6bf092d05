using Shortfall.Graph;
using Shortfall.Scripts;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Simulation;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Summarizing;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>
/// The results of a user's test, with its own errors and warnings. Those are kept apart from the method's, whose other
/// series must not depend on which tests ran beside them.
/// </summary>
internal sealed class ScriptTestColumns(int rows, Estimator estimator, Backtest test)
    : TestColumns(rows, estimator, test)
{
    private const string Errors = "test_error";
    private const string Warnings = "test_warning";

    private readonly string[] errors = EmptyTexts(rows);
    private readonly WarningLog log = new();

    /// <summary>What went wrong in the calls of the test itself. That is nothing for a built-in test.</summary>
    public static FailedReplications CallsIn(Frame series)
    {
        var messages = TextsOf(Errors);
        var codes = Array.ConvertAll(messages, text => (byte)(text.Length > 0 ? Failure.ScriptError : Failure.None));
        return new FailedReplications(
            new Frame([
                (FailureColumn.Name, codes),
                (FailureColumn.MessageName, messages),
                (WarningColumn.Name, TextsOf(Warnings)),
            ])
        );

        string[] TextsOf(string name) =>
            series.Columns.FirstOrDefault(column => column.Name == name).Values as string[] ?? EmptyTexts(series.Rows);
    }

    protected override BacktestResult Run(int row, BacktestSimulator simulator)
    {
        var result = log.ListenTo(row, () => base.Run(row, simulator));
        if (result.IsFailure)
            errors[row] = result.Reason!;
        return result;
    }

    protected override (string Name, Array Values)[] Columns()
    {
        var warnings = EmptyTexts(errors.Length);
        foreach (var ofRow in log.All.GroupBy(warning => warning.Row, warning => warning.Text))
            warnings[ofRow.Key] = string.Join('\n', ofRow);
        return [.. base.Columns(), (Errors, errors), (Warnings, warnings)];
    }
}
