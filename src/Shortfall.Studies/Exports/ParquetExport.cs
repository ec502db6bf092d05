using Parquet;
using Parquet.Schema;
using Shortfall.Graph;

namespace Shortfall.Studies.Exports;

/// <summary>Writes frames with the same columns as one Parquet table, with a row group for each.</summary>
/// <remarks>
/// NaN and the empty text become null, so that a reader sees the same missing values as in the CSV form.
/// </remarks>
public static class ParquetExport
{
    private static readonly ParquetOptions Options = new() { CompressionMethod = CompressionMethod.Snappy };

    /// <returns>The number of rows.</returns>
    public static long Write(Stream target, IEnumerable<Frame> frames) =>
        WriteAsync(target, frames).GetAwaiter().GetResult();

    private static async Task<long> WriteAsync(Stream target, IEnumerable<Frame> frames)
    {
        using var remaining = frames.GetEnumerator();
        if (!remaining.MoveNext())
            return 0;
        var fields = remaining.Current.Columns.Select(FieldOf).ToArray();
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), target, Options);
        var rows = 0L;
        do
        {
            using var group = writer.CreateRowGroup();
            foreach (var (field, column) in fields.Zip(remaining.Current.Columns))
                await WriteAsync(group, field, column.Values);
            rows += remaining.Current.Rows;
        } while (remaining.MoveNext());
        return rows;
    }

    private static DataField FieldOf((string Name, Array Values) column) =>
        new(column.Name, column.Values.GetType().GetElementType()!, isNullable: column.Values is not int[]);

    private static Task WriteAsync(ParquetRowGroupWriter group, DataField field, Array values)
    {
        if (values is int[] counts)
            return group.WriteAsync<int>(field, counts.AsMemory());
        if (values is string[] texts)
            return group.WriteAsync(field, Array.ConvertAll(texts, text => text.Length == 0 ? null : text));
        var numbers = Array.ConvertAll((double[])values, number => double.IsNaN(number) ? null : (double?)number);
        return group.WriteAsync<double>(field, numbers.AsMemory());
    }
}
