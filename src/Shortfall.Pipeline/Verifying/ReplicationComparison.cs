using Shortfall.Graph;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Verifying;

/// <summary>Compares an archived series with the recomputed one, replication by replication.</summary>
internal static class ReplicationComparison
{
    /// <summary>The fresh series may have more columns, but its first one holds what was measured.</summary>
    public static Agreement Of(Frame stored, Frame fresh)
    {
        var measured = fresh.Columns[0].Name;
        if (stored.Find(measured) is null)
            return Agreement.Differs($"it has no column {measured}");

        var agreement = Agreement.Exact;
        foreach (var (name, values) in stored.Columns)
        {
            var freshValues = fresh.Find(name);
            if (freshValues?.GetType() != values.GetType() || freshValues.Length != values.Length)
                return Agreement.Differs($"column {name} is gone, or has another type or length");
            agreement = agreement.And(OfColumn(name, values, freshValues));
        }
        return agreement;
    }

    private static Agreement OfColumn(string name, Array stored, Array fresh)
    {
        var agreement = Agreement.Exact;
        double? typicalSize = null;
        for (var row = 0; row < stored.Length && agreement.Holds; row++)
        {
            if (!Equals(stored.GetValue(row), fresh.GetValue(row)))
                agreement = agreement.And(OfUnequal(stored.GetValue(row), fresh.GetValue(row)).At(name, row));
        }
        return agreement;

        // A replication near zero is rounded like the others of its column.
        Agreement OfUnequal(object? storedValue, object? freshValue)
        {
            if ((storedValue, freshValue) is not (double then, double now))
                return Agreement.OfUnequal(storedValue, freshValue);
            typicalSize ??= Rounding.TypicalSize((double[])fresh);
            return Agreement.OfNumbers(then, now, Math.Max(Rounding.Of(now), Rounding.Of(typicalSize.Value)));
        }
    }
}
