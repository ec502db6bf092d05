using DuckDB.NET.Data;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Store;

public sealed class ParquetFormatTests
{
    private static readonly Recipe Recipe = new("distribution=normal;n=250", ulong.MaxValue, "fingerprint", "digest");

    private static readonly Frame Awkward = new([
        ("value", new[] { double.NaN, -0.0, double.Epsilon, double.NegativeInfinity }),
        ("count", new[] { int.MinValue, int.MaxValue, 0, -7 }),
        ("status", new byte[] { 0, 1, 200, 255 }),
        ("text", new[] { "", "ν=4", "a\nb", "" }),
    ]);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(1001)]
    public void Every_column_type_comes_back_bit_for_bit_with_its_provenance(int rows)
    {
        var frame = new Frame([.. Awkward.Columns.Select(column => (column.Name, Cycle(column.Values, rows)))]);
        var artifactMetadata = new ArtifactMetadata(Stage.Summarize, "key", Recipe, new(0, 9));
        var read = ParquetFormat.Decode(ParquetFormat.Encode(frame, artifactMetadata));

        Assert.Equal(artifactMetadata, read.Metadata);
        Assert.Equal(frame.Columns.Select(column => column.Values), read.Frame.Columns.Select(column => column.Values));
        Assert.Equal(Keys.OfValues(frame), Keys.OfValues(read.Frame));
    }

    [Fact]
    public void DuckDB_reads_the_values_and_the_metadata()
    {
        using var folder = new ScratchFolder();
        var store = new ArtifactStore(folder.Root);
        var artifact = store.Add(
            ArtifactFile.OfFrame(Stage.Simulate, Keys.OfSeries(Recipe), Recipe, new(4, 8), Awkward)
        );
        var files = $"{store.Home}/series/*/*.parquet";

        var rows = Query("select * from read_parquet(?)", files);
        foreach (var (index, column) in Awkward.Columns.Index())
            Assert.Equal(column.Values.Cast<object>(), rows.Select(row => row[index]));

        // A NaN in a column's statistics would make a reader skip rows.
        Assert.Equal(2L, Query("select count(*) from read_parquet(?) where value <= 0", files)[0][0]);
        Assert.Equal(1L, Query("select count(*) from read_parquet(?) where status > 250", files)[0][0]);
        Assert.Equal(
            [
                "shortfall.artifact=series",
                "shortfall.code=fingerprint",
                "shortfall.configuration=distribution=normal;n=250",
                "shortfall.data=digest",
                "shortfall.end=8",
                "shortfall.format=1",
                $"shortfall.key={artifact.Key}",
                "shortfall.seed=18446744073709551615",
                "shortfall.start=4",
            ],
            Query("select decode(key) || '=' || decode(value) from parquet_kv_metadata(?) order by 1", files)
                .Select(row => (string)row[0])
        );
    }

    [Fact]
    public void DuckDB_finds_a_series_in_a_pack_as_the_manual_says()
    {
        using var folder = new ScratchFolder();
        var store = new ArtifactStore(folder.Root);
        var writer = new PackWriter(store);
        writer.Gather(() =>
        {
            // The first is long enough to be left uncompressed, and the second is not.
            Add("n=1", new(0, 100), [.. Enumerable.Range(1, 100).Select(i => (double)i)]);
            Add("n=2", new(7, 10), [3, 4, 5]);
        });
        const string Sql = """
            with artifacts as (
              select file_name, unnest(from_json(decode(value),
                '[{"configuration": "varchar", "start": "int", "first_row": "int", "rows": "int"}]'), recursive := true)
              from parquet_kv_metadata($1)
              where decode(key) = 'shortfall.artifacts'
            )
            select start + file_row_number - first_row as replication, estimate
            from read_parquet($1, filename = true, file_row_number = true, union_by_name = true)
            join artifacts on filename = file_name and file_row_number between first_row and first_row + "rows" - 1
            where configuration like '%n=2%'
            order by replication
            """;

        Assert.Equal(
            [
                [7L, 3.0],
                [8L, 4.0],
                [9L, 5.0],
            ],
            Query(Sql, $"{store.Root}/v2/series/*.parquet")
        );
        Assert.Equal(
            5050.0 + 12,
            Query("select sum(estimate) from read_parquet(?)", $"{store.Root}/v2/series/*")[0][0]
        );

        void Add(string configuration, ReplicationRange range, double[] estimates)
        {
            var recipe = Recipe with { Configuration = configuration };
            writer.Add(new(Stage.Simulate, Keys.OfSeries(recipe), recipe, range), new([("estimate", estimates)]));
        }
    }

    private static Array Cycle(Array values, int length)
    {
        var cycled = Array.CreateInstanceFromArrayType(values.GetType(), length);
        for (var i = 0; i < length; i++)
            cycled.SetValue(values.GetValue(i % values.Length), i);
        return cycled;
    }

    private static List<object[]> Query(string sql, string argument)
    {
        using var connection = new DuckDBConnection("Data Source=:memory:;autoinstall_known_extensions=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.Parameters.Add(new DuckDBParameter(argument));
        using var reader = command.ExecuteReader();
        List<object[]> rows = [];
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        return rows;
    }
}
