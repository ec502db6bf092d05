using Shortfall.Data.Portfolios;
using Shortfall.Data.Series;
using Shortfall.Data.Sources;
using Shortfall.Data.Tables;

namespace Shortfall.Data;

/// <summary>
/// Reads series of returns, prices or losses from a user's file. The first rows show where the table is and what its
/// columns are; one pass then collects the chosen columns. Whatever the file leaves open is an error or a note, never a
/// silent guess.
/// </summary>
public static class DataFile
{
    /// <param name="displayPath">What messages call the file.</param>
    public static DataSet Read(string path, string displayPath, DataOptions options)
    {
        using var file = TextFile.Open(path, displayPath);
        return Read(file, displayPath, options);
    }

    public static DataSet Read(Stream input, string displayPath, DataOptions options)
    {
        // The positions come first, so that the series are read in the order of their weights.
        if (options.Weights is not null)
            options = options with { Columns = [.. options.Weights.Names.Union(options.Columns)] };
        var reading = new Reading(displayPath, options);
        try
        {
            return Read(input, reading);
        }
        catch (InputException refusal) when (reading.Suspicions.Count > 0 || reading.EncodingAdvice is not null)
        {
            throw new InputException(
                $"{refusal.Message} {reading.Suspicions.FirstOrDefault() ?? reading.EncodingAdvice}"
            );
        }
        catch (OutOfMemoryException)
        {
            throw reading.Error("there is not enough memory to read the file. Read fewer columns, or split it.");
        }
    }

    private static DataSet Read(Stream input, Reading reading)
    {
        using var source = new RowSource(input, reading);
        FileTable table;
        using (var head = source.Open(TableFinder.RowsExamined))
            table = TableFinder.Find(head, reading);

        var body = new TableBody(table, reading);
        using (var rows = source.Open())
            body.Read(rows);
        var series = new SeriesCollector(table, body, reading).Collect();
        if (reading.Options.Weights is not null)
            series = [new PortfolioBuilder(series, reading.Options.Weights, reading).Build()];
        return new DataSet(
            source.Format,
            series,
            reading.Notes,
            reading.Assumptions,
            Warnings: [.. reading.Suspicions, .. reading.Warnings],
            reading.LeftOut
        );
    }
}
