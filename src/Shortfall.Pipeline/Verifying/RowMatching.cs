namespace Shortfall.Pipeline.Verifying;

/// <summary>Pairs the rows of an archived table with those of a recomputed table, which may have more.</summary>
internal static class RowMatching
{
    /// <summary>
    /// Gives each stored row the first fresh row that has its key, agrees with it and is not yet taken. Keys need not
    /// be unique: the points of a curve share one.
    /// </summary>
    /// <param name="compareRows">Takes the positions of a stored row and a fresh row.</param>
    public static Agreement Compare(
        IReadOnlyList<string[]> storedKeys,
        IReadOnlyList<string[]> freshKeys,
        Func<int, int, Agreement> compareRows
    )
    {
        var untaken = Enumerable
            .Range(0, freshKeys.Count)
            .GroupBy(row => Join(freshKeys[row]))
            .ToDictionary(rows => rows.Key, rows => rows.ToList());
        var agreement = Agreement.Exact;
        foreach (var (row, key) in storedKeys.Index())
        {
            var candidates = untaken.GetValueOrDefault(Join(key), []);
            if (candidates.Count == 0)
                return Agreement.Differs($"the row for {Describe(key)} is gone");

            var match = candidates.FindIndex(candidate => compareRows(row, candidate).Holds);
            if (match < 0)
                return Agreement.Differs($"for {Describe(key)}, {compareRows(row, candidates[0]).Difference}");

            agreement = agreement.And(compareRows(row, candidates[match]));
            candidates.RemoveAt(match);
        }
        return agreement;
    }

    // The lengths keep ("a", "bc") apart from ("ab", "c").
    private static string Join(string[] key) => string.Concat(key.Select(part => $"{part.Length}:{part}"));

    private static string Describe(string[] key) => string.Join(' ', key.Where(part => part != ""));
}
