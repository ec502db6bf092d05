using Shortfall.Data.Fields;

namespace Shortfall.Data.Tables;

/// <summary>
/// Which columns to read: those that the user names, a download's closing prices, or every series of numbers.
/// </summary>
internal static class ColumnChoice
{
    /// <param name="names">Those of the user's names that are columns'.</param>
    /// <param name="reserved">Columns that are read for another purpose.</param>
    public static IReadOnlyList<Column> Choose(
        FileTable table,
        DateFields? dates,
        IReadOnlyList<string> names,
        IReadOnlyList<Column> reserved,
        Reading reading
    )
    {
        var chosen =
            names.Count > 0
                ? [.. names.Select(name => Named(name, table, dates, reading)).DistinctBy(column => column.Index)]
                : Unasked(table, dates, reserved, reading);
        var weights = table
            .NumericColumns.Except(chosen)
            .Except(reserved)
            .FirstOrDefault(column => column.HoldsProbabilities);
        if (weights is not null)
        {
            reading.Warnings.Add(
                $"The probabilities or weights in {weights.Quoted} were not used: all rows count equally."
            );
        }

        return chosen;
    }

    public static bool IsColumn(string name, FileTable table) => Matches(name, table).Length > 0;

    public static Column Named(string name, FileTable table, DateFields? dates, Reading reading)
    {
        var matches = Matches(name, table);
        if (matches.Length == 0)
            throw NoSuchColumn(name, table, reading);
        if (matches.Length > 1 && Closes(matches).Length == 1)
            matches = Closes(matches);
        if (matches.Length > 1)
        {
            throw reading.Error(
                $"{matches.Length} columns are called {UserText.Quote(name)}. "
                    + $"Give a position: {reading.Give("column", [.. matches.Take(5).Select(column => $"{column.Index + 1}")])}."
            );
        }

        if (dates?.Include(matches[0]) == true)
            throw reading.Error($"{matches[0].Quoted} holds the dates. The columns are {Names(table)}.");
        return matches[0];
    }

    public static InputException NoSuchColumn(string name, FileTable table, Reading reading) =>
        reading.Error($"no column {UserText.Quote(name)}. The columns are {Names(table)}.");

    private static Column[] Unasked(FileTable table, DateFields? dates, IReadOnlyList<Column> reserved, Reading reading)
    {
        var others = table.Columns.Where(column => dates?.Include(column) != true).Except(reserved).ToArray();
        var series = others.Where(column => !table.IsLabel(column)).ToArray();
        var mayBePrices = reading.Options.As is null or DataKind.Prices;
        var closes = mayBePrices ? Closes(series) : [];
        if (closes.Length == 0 && mayBePrices && Candles.Close(series) is { } close)
        {
            reading.Assumptions.Add($"The rows look like candles, and {close.Quoted} was taken for the close.");
            closes = [close with { IsCloseOfCandles = true }];
        }

        var chosen = closes.Length > 0 ? closes : Numeric(series);
        if (chosen.Length == 0)
            throw reading.Error($"no column holds a series of numbers. The columns are {Names(table)}.");

        var left = others.ExceptBy(chosen.Select(column => column.Index), column => column.Index);
        reading.UnusedColumns.AddRange(
            left.Where(column => column.Kind != FieldKind.Empty).Select(column => column.Name)
        );
        return chosen;
    }

    // Beside named series, numbers without a heading are someone's workings. An empty column may yet begin.
    private static Column[] Numeric(Column[] series)
    {
        static bool IsAside(Column column) => column.IsQuantity || column.HoldsProbabilities;
        static bool IsNamed(Column column) => column.Heading.Length > 0;
        if (series.Any(column => column.Kind == FieldKind.Number && !IsAside(column)))
            series = [.. series.Where(column => !IsAside(column))];
        var hasNamed = series.Any(column => column.Kind == FieldKind.Number && IsNamed(column));
        bool IsWanted(Column column) =>
            column.Kind == FieldKind.Number
                ? IsNamed(column) || !hasNamed
                : column.Kind == FieldKind.Empty && IsNamed(column);
        return [.. series.Where(IsWanted)];
    }

    // A word in a longer heading counts only beside opens and highs: Close Brothers is a company.
    private static Column[] Closes(Column[] series)
    {
        var filled = series.Where(column => column.Kind != FieldKind.Empty).ToArray();
        var isDownload =
            filled.Count(column => column.Role.Role == PriceRole.Other) > 1
            || filled.Any(column => column.Role is (PriceRole.Other, true));
        var best = filled
            .Where(column =>
                isDownload ? column.Role.Role >= PriceRole.Price : column.Role is (>= PriceRole.Close, true)
            )
            .GroupBy(column => column.Role.Role)
            .MaxBy(group => group.Key);
        return best is null ? [] : [.. best];
    }

    private static Column[] Matches(string name, FileTable table)
    {
        var wanted = UserText.Printable(name);
        Func<Column, bool>[] tests =
        [
            column => column.Name == wanted,
            column => column.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase),
            column => column.Parts.Contains(wanted, StringComparer.OrdinalIgnoreCase),
            column => $"{column.Index + 1}" == wanted,
        ];
        return tests.Select(test => table.Columns.Where(test).ToArray()).FirstOrDefault(found => found.Length > 0)
            ?? [];
    }

    private static string Names(FileTable table) => UserText.Quote([.. table.Columns.Select(column => column.Name)]);
}
