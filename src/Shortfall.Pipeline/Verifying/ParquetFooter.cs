using Parquet;
using Parquet.Meta;
using Shortfall.Graph.Store;

namespace Shortfall.Pipeline.Verifying;

/// <summary>Looks for what other programs would find in an archived Parquet file, and Shortfall skips.</summary>
internal static class ParquetFooter
{
    /// <param name="decoded">What Shortfall reads from <paramref name="content"/>.</param>
    public static Agreement Check(byte[] content, DescribedFrame decoded)
    {
        var theirs = FooterOf(content);
        if (theirs.RowGroups.Count != 1 || theirs.NumRows != decoded.Frame.Rows)
            return Agreement.Differs("it has further rows or row groups");

        // The bytes of the data are not compared, because another processor compresses them differently.
        var ours = FooterOf(ParquetFormat.Encode(decoded.Frame, decoded.Metadata));
        return FactsIn(theirs).Except(FactsIn(ours)).FirstOrDefault() is (string subject, _)
            ? Agreement.Doubtful($"has Parquet metadata that this version does not write: {subject}")
            : Agreement.Exact;
    }

    private static FileMetaData FooterOf(byte[] content) =>
        ParquetReader.CreateAsync(new MemoryStream(content)).GetAwaiter().GetResult().Metadata!;

    private static IEnumerable<(string Subject, object? Value)> FactsIn(FileMetaData footer)
    {
        foreach (var pair in footer.KeyValueMetadata ?? [])
            yield return (pair.Key, pair.Value);
        foreach (var field in footer.Schema)
            yield return ($"the type of {field.Name}", (field.Type, field.ConvertedType, field.RepetitionType));

        // Readers skip a file whose least and greatest values rule out what they look for.
        foreach (var (index, column) in footer.RowGroups[0].Columns.Index())
        {
            var statistics = column.MetaData?.Statistics;
            byte[]?[] bounds = [statistics?.Min, statistics?.Max, statistics?.MinValue, statistics?.MaxValue];
            foreach (var (which, bound) in bounds.Index().Where(bound => bound.Item is not null))
                yield return ($"the bounds of column {index + 1}", (which, Convert.ToHexString(bound!)));
        }
    }
}
