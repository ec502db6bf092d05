using Shortfall.Data.Tables;

namespace Shortfall.Data.Series;

/// <summary>Makes one series: cuts it to the period, turns prices into returns, and checks the result.</summary>
/// <param name="dates">Of each row of the table; null if the rows are taken as they stand.</param>
internal sealed class SeriesBuilder(FileTable table, TableBody body, Growing<DateTime>? dates, Reading reading)
{
    // The last values of a portfolio are counted after its positions are aligned.
    private readonly Period period = reading.Options.Weights is null
        ? reading.Options.Period
        : reading.Options.Period with
        {
            Last = null,
        };

    /// <exception cref="InputException">The series cannot be used.</exception>
    public DataSeries Build(RawSeries raw, KindInference inference)
    {
        if (raw.Numbers.Fault is { } fault)
            throw fault;
        var rows = raw.FilledRows();
        if (rows.Length == 0)
            throw reading.Error($"{raw.Quoted} has no numbers.");
        var (kind, reason) = inference.KindOf(raw);

        rows = InPeriod(raw, rows);
        if (kind == DataKind.Prices)
            rows = WithoutRepeats(raw, rows);
        var warnings = new List<string>();

        // The first price has no return.
        var lead = kind == DataKind.Prices ? 1 : 0;
        var available = rows.Length - lead;
        if (available > period.Last)
            rows = rows[^(period.Last.Value + lead)..];
        else if (available < period.Last)
            warnings.Add($"There are only {English.Count(available, "value")} in {raw.Quoted}, not {period.Last}.");

        var written = new DatedValues(
            raw.ValuesIn(rows),
            Dates: dates is null ? null : Array.ConvertAll(rows, row => dates[row]),
            Lines: body.LinesOf(rows)
        );
        var series = new DataSeries
        {
            Name = raw.Name,
            Kind = kind,
            Reason = reason,
            Values = kind == DataKind.Prices ? Returns(raw, written) : written.Values,
            ValueDates = written.Dates is null ? null : From(lead, written.Dates),
            Lines = From(lead, written.Lines),
            Prices = kind == DataKind.Prices ? written : null,
            Extras = body.Extras.ToDictionary(
                extra => extra.Key,
                extra => rows.Skip(lead).Select(row => extra.Value.Values[row]).ToArray()
            ),
            RowsSkipped = RowsInPeriod(raw.Group, firstUsed: available > period.Last ? rows[0] : null) - rows.Length,
        };
        warnings.AddRange(DateChecks.Warnings(raw, kind, written, reading));
        warnings.AddRange(new ValueChecks(raw, series, reading).Warnings());
        return series with { Warnings = warnings };
    }

    private static IReadOnlyList<T> From<T>(int start, T[] items) =>
        start == 0 ? items : (IReadOnlyList<T>)new ArraySegment<T>(items, start, items.Length - start);

    private int[] InPeriod(RawSeries raw, int[] rows)
    {
        if (!period.NeedsDates)
            return rows;
        var inside = Array.FindAll(rows, row => period.Contains(dates![row]));
        if (inside.Length > 0)
            return inside;
        throw reading.Error(
            $"{raw.Quoted} has no value in the period. "
                + $"It runs from {dates![rows[0]]:yyyy-MM-dd} to {dates[rows[^1]]:yyyy-MM-dd}."
        );
    }

    /// <param name="firstUsed">If given, the rows before it lie outside the period.</param>
    private int RowsInPeriod(RowGroup group, int? firstUsed)
    {
        var rows = group.Rows.Skip(firstUsed is null ? 0 : Array.IndexOf(group.Rows, firstUsed.Value));
        var count = period.NeedsDates ? rows.Count(row => period.Contains(dates![row])) : rows.Count();
        var blankLinesAreValues = table.Columns.Count == 1 && firstUsed is null;
        return blankLinesAreValues ? count + body.BlankLines : count;
    }

    private int[] WithoutRepeats(RawSeries raw, int[] rows)
    {
        if (dates is null)
            return rows;
        var repeats = new HashSet<int>();
        for (var i = 1; i < rows.Length; i++)
        {
            if (dates[rows[i]] != dates[rows[i - 1]])
                continue;
            if (raw.Numbers.Values[rows[i]] != raw.Numbers.Values[rows[i - 1]])
                throw TwoPrices(raw, rows[i], rows[i - 1]);
            repeats.Add(rows[i]);
        }

        if (repeats.Count == 0)
            return rows;
        reading.Notes.Add($"Rows that repeat a date and its price in {raw.Quoted} were skipped: {repeats.Count}.");
        return Array.FindAll(rows, row => !repeats.Contains(row));
    }

    private double[] Returns(RawSeries raw, DatedValues written)
    {
        var prices = written.Values;
        var bad = Array.FindIndex(prices, price => price <= 0);
        if (bad >= 0)
        {
            throw reading.Error(
                written.Lines[bad],
                $"{prices[bad]} in {raw.Quoted} is not a positive price, so it has no return. "
                    + $"Correct it, or give {reading.Give("missing", $"{prices[bad]}")}; "
                    + $"if these are not prices, give {reading.Give("as", "returns", "losses")}."
            );
        }

        if (prices.Length < 2)
            throw reading.Error($"{raw.Quoted} has one price, and a return needs two.");
        var returns = new double[prices.Length - 1];
        for (var i = 0; i < returns.Length; i++)
        {
            returns[i] = (prices[i + 1] - prices[i]) / prices[i];
            if (double.IsInfinity(returns[i]) || double.IsInfinity(prices[i] / prices[i + 1]))
            {
                throw reading.Error(
                    written.Lines[i + 1],
                    $"the price in {raw.Quoted} changes too much to compute a return."
                );
            }
        }

        return returns;
    }

    private InputException TwoPrices(RawSeries raw, int row, int before) =>
        reading.Error(
            body.LineOf(row),
            $"{raw.Quoted} has another price for {dates![row]:yyyy-MM-dd} at line {body.LineOf(before)}. "
                + $"If several series are stacked, name the column that tells them apart with {reading.Give("by", "COLUMN")}. "
                + $"If this is one series, oldest first, give {reading.Give("date-order", "none")}."
        );
}
