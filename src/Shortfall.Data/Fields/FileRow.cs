using Shortfall.Data.Sources;

namespace Shortfall.Data.Fields;

/// <summary>A copy of a row. Beyond its end, fields are empty.</summary>
internal sealed record FileRow(int Line, Field[] Fields)
{
    public Field this[int column] => column < Fields.Length ? Fields[column] : new Field(Text: "", FieldKind.Empty);

    /// <summary>How a message shows the row.</summary>
    public string Quoted => UserText.Quote(string.Join(' ', Fields.Select(each => each.Text)));

    public bool HasValue => Fields.Any(each => each.HasValue);

    public bool HasNumber => Count(FieldKind.Number) > 0;

    public int Count(FieldKind kind) => Fields.Count(each => each.Kind == kind);

    /// <summary>
    /// For each column, its fields that have a value. One long row does not make the short ones cost more.
    /// </summary>
    public static List<Field>[] ValuesByColumn(IReadOnlyList<FileRow> rows, int leastWidth = 0)
    {
        var width = Math.Max(leastWidth, rows.Max(row => row.Fields.Length));
        var columns = Enumerable.Range(0, width).Select(_ => new List<Field>()).ToArray();
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Fields.Length; column++)
            {
                if (row.Fields[column].HasValue)
                    columns[column].Add(row.Fields[column]);
            }
        }

        return columns;
    }

    public static FileRow Of(RowReader row) =>
        new FileRow(row.Line, [.. Enumerable.Range(0, row.Count).Select(column => Field.Of(row, column))]);
}
