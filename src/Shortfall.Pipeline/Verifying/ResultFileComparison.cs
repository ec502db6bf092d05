using System.Globalization;
using Shortfall.Data;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Compares an archived results.csv or comparison.csv with the one that another version has written. That version may
/// have added rows, columns and verdicts. The columns before <c>value</c> are the key of a row.
/// </summary>
internal static class ResultFileComparison
{
    private const int SignificantDigits = 8;

    private static readonly string[] FirmVerdicts = ["agrees", "differs"];
    private static readonly string[] CountColumns = ["replications", "failures"];

    public static Agreement Of(string storedPath, string freshPath)
    {
        try
        {
            return Compare(Read(storedPath), Read(freshPath));
        }
        catch (InputException exception)
        {
            return Agreement.Differs(exception.Message);
        }
    }

    /// <summary>
    /// Names a row of the fresh file that the stored one lacks, or gives null. Call <see cref="Of"/> first.
    /// </summary>
    /// <param name="mayLackWholeMetrics">Whether to pass over the metrics of which the stored file has no row.</param>
    public static string? LeftOut(string storedPath, string freshPath, bool mayLackWholeMetrics)
    {
        var stored = Read(storedPath);
        var fresh = Read(freshPath);
        var metrics = stored.Column("metric").ToHashSet();
        var keyColumns = stored.Header[..Array.IndexOf(stored.Header, "value")];
        var unused = stored.RowsWithOnly(keyColumns).CountBy(key => string.Join('\n', key)).ToDictionary();
        foreach (var (key, metric) in fresh.RowsWithOnly(keyColumns).Zip(fresh.Column("metric")))
        {
            if (mayLackWholeMetrics && !metrics.Contains(metric))
                continue;
            var joined = string.Join('\n', key);
            if (unused.GetValueOrDefault(joined) == 0)
                return $"the row for {string.Join(' ', key.Where(part => part != ""))} is left out";
            unused[joined]--;
        }
        return null;
    }

    public static List<string> LackingMetricsAndColumns(string storedPath, string freshPath)
    {
        var stored = Read(storedPath);
        var fresh = Read(freshPath);
        var columns = fresh.Header.Except(stored.Header).Select(column => $"the column {column}");
        return [.. fresh.Column("metric").Except(stored.Column("metric")), .. columns];
    }

    /// <summary>
    /// For two comparison files, how many numbers agree or are inconclusive by the stored verdicts and by the fresh
    /// ones: in all, and for each metric and method.
    /// </summary>
    public static HashSet<(double Stored, double Fresh)> Recounts(string storedPath, string freshPath)
    {
        if (!Of(storedPath, freshPath).Holds)
            return [];
        var fresh = Agreements(Read(freshPath));
        return [.. Agreements(Read(storedPath)).Select(count => (count.Value, fresh.GetValueOrDefault(count.Key)))];

        static Dictionary<(string, string, string), double> Agreements(CsvTable table)
        {
            Dictionary<(string, string, string), double> counts = [];
            foreach (
                var (metric, method, verdict) in table
                    .Column("metric")
                    .Zip(table.Column("method"), table.Column("verdict"))
            )
            {
                foreach (var group in (ReadOnlySpan<(string Metric, string Method)>)[(metric, method), ("", "")])
                {
                    foreach (var counted in (ReadOnlySpan<string>)["agrees", "inconclusive"])
                    {
                        var key = (group.Metric, group.Method, counted);
                        counts[key] = counts.GetValueOrDefault(key) + (verdict == counted ? 1 : 0);
                    }
                }
            }
            return counts;
        }
    }

    private static Agreement Compare(CsvTable stored, CsvTable fresh)
    {
        var lost = stored.Header.Except(fresh.Header).FirstOrDefault();
        if (lost is not null)
            return Agreement.Differs($"column {lost} is gone");

        var keyLength = Array.IndexOf(stored.Header, "value");
        if (keyLength < 1 || !stored.Header.Take(keyLength).Contains("metric"))
            return Agreement.Differs("it does not have the columns of a table of results");

        var freshRows = fresh.RowsWithOnly(stored.Header);
        return RowMatching.Compare(
            storedKeys: stored.Rows.ConvertAll(row => row[..keyLength]),
            freshKeys: freshRows.ConvertAll(row => row[..keyLength]),
            CompareRows
        );

        Agreement CompareRows(int storedRow, int freshRow)
        {
            var agreement = Agreement.Exact;
            for (var column = keyLength; column < stored.Header.Length; column++)
            {
                var storedField = stored.Rows[storedRow][column];
                var freshField = freshRows[freshRow][column];
                agreement = agreement.And(CompareFields(stored.Header[column], storedField, freshField));
            }
            return agreement;
        }
    }

    private static Agreement CompareFields(string column, string stored, string fresh)
    {
        if (stored == fresh)
            return Agreement.Exact;
        if (column == "verdict" && IsRefinedVerdict(stored, fresh))
            return Agreement.Doubtful("has verdicts that this version refines");
        if (!CountColumns.Contains(column) && DifferInLastDigit(stored, fresh))
            return Agreement.Rounded;
        return Agreement.Differs($"{column} is '{stored}', and comes out as '{fresh}'");
    }

    /// <summary>A later version may judge the same numbers more or less firmly, but not the other way.</summary>
    private static bool IsRefinedVerdict(string stored, string fresh) =>
        (stored, fresh) is ("inconclusive", "agrees")
        || (FirmVerdicts.Contains(stored) && !FirmVerdicts.Contains(fresh) && fresh != "");

    /// <summary>Numbers that differ in their last bit can be printed one unit apart in the last digit.</summary>
    private static bool DifferInLastDigit(string storedText, string freshText)
    {
        if (!TryParse(storedText, out var stored) || !TryParse(freshText, out var fresh))
            return false;
        var leadingPlace = Math.Floor(Math.Log10(Math.Abs(stored)));
        var lastDigit = Math.Pow(10, leadingPlace - (SignificantDigits - 1));
        return Math.Abs(stored - fresh) < 1.5 * lastDigit;
    }

    private static bool TryParse(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    private static CsvTable Read(string path)
    {
        var lines = DelimitedText.ReadAll(path, displayPath: Path.GetFileName(path));
        if (lines.Count == 0)
            throw new InputException("it is empty");

        var header = lines[0].Fields;
        foreach (var (line, fields) in lines)
        {
            if (fields.Length != header.Length)
                throw new InputException($"line {line} does not have a field for each column");
        }
        return new CsvTable(header, Rows: [.. lines.Skip(1).Select(line => line.Fields)]);
    }

    private sealed record CsvTable(string[] Header, List<string[]> Rows)
    {
        /// <summary>Empty if there is no such column.</summary>
        public IEnumerable<string> Column(string name)
        {
            var position = Array.IndexOf(Header, name);
            return position < 0 ? [] : Rows.Select(row => row[position]);
        }

        /// <summary>The rows, with just these columns and in their order.</summary>
        public List<string[]> RowsWithOnly(string[] columns)
        {
            var positions = Array.ConvertAll(columns, column => Array.IndexOf(Header, column));
            return Rows.ConvertAll(row => Array.ConvertAll(positions, position => row[position]));
        }
    }
}
