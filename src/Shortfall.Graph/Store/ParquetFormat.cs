using System.Globalization;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Shortfall.Graph.Store;

/// <summary>What a Parquet artifact says about itself.</summary>
public sealed record ArtifactMetadata(Stage Stage, string Key, Recipe Recipe, ReplicationRange Range)
{
    /// <summary>What the users' code that computed it turned out to use.</summary>
    public IReadOnlyList<Dependency> Used { get; init; } = [];
}

/// <summary>All of an artifact.</summary>
public sealed record DescribedFrame(Frame Frame, ArtifactMetadata Metadata);

/// <summary>
/// A frame as one row group of required columns. Parquet.Net takes 0.2 s to load, so a run with
/// nothing to do must never get here. All streams are in memory, so its tasks leave nothing to wait for.
/// </summary>
public static class ParquetFormat
{
    /// <summary>A file of one artifact, with its recipe as key-value metadata.</summary>
    public static byte[] Encode(Frame frame, ArtifactMetadata metadata)
    {
        using var stream = new MemoryStream();
        var writer = new RowGroupWriter(frame, stream);
        writer.Write(frame);
        var footer = Describe(metadata);
        if (metadata.Used.Count > 0)
            footer[DependencyList.MetadataKey] = DependencyList.Format([metadata.Used]);
        writer.WriteFooter(footer);
        return stream.ToArray();
    }

    /// <summary>Check the bytes against their checksum first: Parquet has no defence against damage.</summary>
    public static DescribedFrame Decode(byte[] content)
    {
        var reader = CreateReader(new MemoryStream(content));
        var metadata = MetadataOf(reader.CustomMetadata);
        return new DescribedFrame(ReadRowGroup(reader, index: 0), metadata);
    }

    internal static ParquetReader CreateReader(MemoryStream stream) =>
        ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();

    internal static Frame ReadRowGroup(ParquetReader reader, int index)
    {
        using var group = reader.OpenRowGroupReader(index);
        List<(string, Array)> columns = [];
        foreach (var field in reader.Schema.DataFields)
        {
            var values = Array.CreateInstance(TypeOfValues(field), group.RowCount);
            if (values.Length > 0)
                ReadAsync(group, field, values).AsTask().GetAwaiter().GetResult();
            columns.Add((field.Name, values));
        }

        return new Frame(columns);
    }

    private static Type TypeOfValues(DataField field)
    {
        var type = field.ClrType;
        if (type == typeof(double) || type == typeof(int) || type == typeof(byte))
            return type;
        return type == typeof(ReadOnlyMemory<byte>) || type == typeof(byte[]) ? typeof(byte[]) : typeof(string);
    }

    private static ValueTask ReadAsync(ParquetRowGroupReader group, DataField field, Array values)
    {
        if (values is double[] numbers)
            return group.ReadAsync<double>(field, numbers.AsMemory());
        if (values is int[] integers)
            return group.ReadAsync<int>(field, integers.AsMemory());
        if (values is byte[] bytes)
            return group.ReadAsync<byte>(field, bytes.AsMemory());
        if (values is byte[]?[] contents)
            return group.ReadAsync(field, contents.AsMemory());
        return group.ReadAsync(field, ((string?[])values).AsMemory());
    }

    private static Dictionary<string, string> Describe(ArtifactMetadata metadata) =>
        new Dictionary<string, string>()
        {
            ["shortfall.format"] = Keys.FormatVersion,
            ["shortfall.artifact"] = Shelf.Of(metadata.Stage).Noun,
            ["shortfall.key"] = metadata.Key,
            ["shortfall.configuration"] = metadata.Recipe.Configuration,
            ["shortfall.seed"] = $"{metadata.Recipe.Seed}",
            ["shortfall.code"] = metadata.Recipe.Code,
            ["shortfall.data"] = metadata.Recipe.Data,
            ["shortfall.start"] = $"{metadata.Range.Start}",
            ["shortfall.end"] = $"{metadata.Range.End}",
        };

    private static ArtifactMetadata MetadataOf(IReadOnlyDictionary<string, string> metadata)
    {
        string Text(string name) => metadata.GetValueOrDefault($"shortfall.{name}") ?? "";
        T Number<T>(string name)
            where T : IParsable<T> => T.Parse(Text(name), CultureInfo.InvariantCulture);

        if (Text("format") != Keys.FormatVersion)
        {
            throw new InvalidDataException(
                $"an artifact has format '{Text("format")}', and this version reads {Keys.FormatVersion}"
            );
        }
        return new ArtifactMetadata(
            Shelf.All.First(shelf => shelf.Noun == Text("artifact")).Stage,
            Text("key"),
            new Recipe(Text("configuration"), Number<ulong>("seed"), Text("code"), Text("data")),
            new ReplicationRange(Number<int>("start"), Number<int>("end"))
        )
        {
            Used = DependencyList.OfOnlyArtifact(Encoding.ASCII.GetBytes(Text("used"))),
        };
    }
}
