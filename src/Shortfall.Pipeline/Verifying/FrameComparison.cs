using Shortfall.Graph;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Compares an archived frame with a recomputed one, to which a later version may have added columns.
/// </summary>
internal static class FrameComparison
{
    /// <summary>Compares each row with the row at the same position, as suits the replications of a series.</summary>
    public static Agreement ByPosition(Frame stored, Frame fresh)
    {
        var agreement = Agreement.Exact;
        foreach (var (name, values) in stored.Columns)
        {
            var freshValues = Find(fresh, name);
            if (freshValues?.GetType() != values.GetType() || freshValues.Length != values.Length)
                return Agreement.Differs($"column {name} is gone, or has another type or length");
            for (var row = 0; row < values.Length; row++)
            {
                agreement = agreement.And(OfValues(name, row, values.GetValue(row), freshValues.GetValue(row)));
                if (!agreement.Holds)
                    return agreement;
            }
        }
        return agreement;
    }

    /// <summary>Compares two values of the same type. The column and row only go into the message.</summary>
    public static Agreement OfValues(string column, int row, object? stored, object? fresh)
    {
        if (Equals(stored, fresh))
            return Agreement.Exact;
        if (stored is double && Agreement.AreClose((double)stored, (double)fresh!))
            return Agreement.Rounded;
        return Agreement.Differs(
            FormattableString.Invariant($"{column} in row {row} is {stored}, and comes out as {fresh}")
        );
    }

    /// <summary>The values of a column, or null if the frame has none of that name.</summary>
    public static Array? Find(Frame frame, string name) =>
        frame.Columns.FirstOrDefault(column => column.Name == name).Values;
}
