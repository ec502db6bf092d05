namespace Shortfall.Pipeline.Verifying.OlderReports;

/// <summary>Every number that a table of a study's report could rightly show, however the table is laid out.</summary>
internal sealed class KnownNumbers
{
    private readonly List<(double Value, double Error)> known = [];

    /// <param name="results">The recomputed numbers, each with its error or NaN.</param>
    /// <param name="passages">This version's reports of them, which add labels and derived numbers.</param>
    public KnownNumbers(IEnumerable<(double Value, double Error)> results, IEnumerable<Passage> passages)
    {
        var printed = passages.SelectMany(passage => passage.Numbers).Select(number => (number.Value, double.NaN));
        known.AddRange(results.Concat(printed).Distinct());
        known.RemoveAll(entry => !double.IsFinite(entry.Value));
        known.Sort();
    }

    /// <param name="error">If given, one result must have both this value and this standard error.</param>
    public bool Contains(PrintedNumber value, PrintedNumber? error)
    {
        if (value.IsBound)
            return true;
        var found = known.BinarySearch((value.Value - value.Reach, double.NaN));
        for (var i = found < 0 ? ~found : found; i < known.Count && known[i].Value <= value.Value + value.Reach; i++)
        {
            if (error is null || error.StandsFor(known[i].Error))
                return true;
        }
        return false;
    }
}
