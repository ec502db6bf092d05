using Shortfall.Graph;
using Shortfall.Statistics.Generators;

namespace Shortfall.Studies.Kinds.Simulating;

/// <summary>
/// The replications for which a user's generator gave no sample. No recorder sees them, and they fail in every series.
/// </summary>
internal sealed class FailedDraws
{
    private readonly List<(int Row, FailedDraw Cause)> failed = [];

    public void Add(int row, FailedDraw cause) => failed.Add((row, cause));

    /// <summary>Fills in their rows. A series that has a failure column gets one of messages too.</summary>
    public Frame Complete(Frame series, Measurement measurement)
    {
        var names = series.Columns.Select(column => column.Name).ToList();
        if (names.Contains(FailureColumn.Name) && !names.Contains(FailureColumn.MessageName))
        {
            var columns = series.Columns.ToList();
            columns.Insert(
                names.IndexOf(FailureColumn.Name) + 1,
                (FailureColumn.MessageName, FailureColumn.NoMessages(series.Rows))
            );
            series = new Frame(columns);
        }

        foreach (var (name, values) in series.Columns)
        {
            foreach (var (row, cause) in failed)
            {
                var value = name switch
                {
                    FailureColumn.Name => (byte)cause.Failure,
                    FailureColumn.MessageName => cause.Message,
                    _ => measurement.ValueWithoutSample(name, values),
                };
                values.SetValue(value, row);
            }
        }

        return series;
    }
}
