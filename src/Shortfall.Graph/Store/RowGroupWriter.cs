using Parquet;
using Parquet.Schema;

namespace Shortfall.Graph.Store;

/// <summary>Writes a Parquet file in the <see cref="ParquetFormat"/>, with a row group for each frame.</summary>
internal sealed class RowGroupWriter
{
    private const int ProbedValues = 64;

    private readonly ParquetOptions options = new() { CompressionMethod = CompressionMethod.Snappy };
    private readonly DataField[] fields;
    private readonly ParquetWriter writer;

    /// <param name="like">A frame with the columns that every row group is to have.</param>
    public RowGroupWriter(Frame like, MemoryStream stream)
    {
        fields = [.. like.Columns.Select(column => FieldOf(column.Name, column.Values))];
        var creating = ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options);
        writer = creating.GetAwaiter().GetResult();
    }

    /// <summary>
    /// Whether columns of simulated numbers are left uncompressed. They do not shrink, and reading them through Snappy
    /// takes a quarter of a large summary's time.
    /// </summary>
    public bool SparesRandomNumbers { get; init; }

    public void Write(Frame frame)
    {
        using var group = writer.CreateRowGroup();
        foreach (var (field, column) in fields.Zip(frame.Columns))
        {
            var isSpared = SparesRandomNumbers && LooksRandom(column.Values);
            options.CompressionMethod = isSpared ? CompressionMethod.None : CompressionMethod.Snappy;
            WriteAsync(group, field, column.Values).GetAwaiter().GetResult();
        }
    }

    public void WriteFooter(Dictionary<string, string> metadata)
    {
        writer.CustomMetadata = metadata;
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static bool LooksRandom(Array values) =>
        values is double[] numbers && numbers.Take(ProbedValues).Distinct().Count() > ProbedValues * 3 / 4;

    private static DataField FieldOf(string name, Array values) =>
        new(name, values.GetType().GetElementType()!, isNullable: false);

    private static Task WriteAsync(ParquetRowGroupWriter group, DataField field, Array values) =>
        values switch
        {
            double[] numbers => group.WriteAsync<double>(field, numbers.AsMemory()),
            int[] integers => group.WriteAsync<int>(field, integers.AsMemory()),
            byte[] bytes => group.WriteAsync<byte>(field, bytes.AsMemory()),
            string[] texts => group.WriteAsync(field, texts),
            byte[][] contents => group.WriteAsync(field, contents),
            _ => throw new ArgumentException($"Column '{field.Name}' is a {values.GetType().Name}.", nameof(values)),
        };
}
