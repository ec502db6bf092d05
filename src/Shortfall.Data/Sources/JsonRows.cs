using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Shortfall.Data.Sources;

/// <summary>The rows of a table from JSON. A row's line is its position among the records.</summary>
internal sealed partial class JsonRows(JsonTable table) : RowReader
{
    private int line;

    public override int Line => line;

    public override int Count => table.Names.Count;

    public override IReadOnlyList<string> Names => table.Names;

    /// <summary>Whether a file's first characters are JSON, and not a heading such as [Date].</summary>
    public static bool Begins(string head) => Beginning().IsMatch(head);

    /// <summary>Reads one document, or one record on each line.</summary>
    public static JsonTable Load(TextReader text, Reading reading)
    {
        // Python writes NaN, which JSON does not have.
        var bytes = Encoding.UTF8.GetBytes(BareNaN().Replace(text.ReadToEnd(), "null"));
        var options = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            var reader = new Utf8JsonReader(bytes, options);
            var values = new List<JsonElement>();
            while (reader.Read())
                values.Add(JsonElement.ParseValue(ref reader));
            var table =
                values.Count == 1
                    ? JsonTable.Find(values[0], reading)
                    : JsonTable.FromRecords(values.Select(value => ((string?)null, value)), reading);
            return table
                ?? throw reading.Error(
                    $"this JSON holds no list of records: {UserText.Quote(values[0].GetRawText())}."
                );
        }
        catch (JsonException exception)
        {
            throw reading.Error((int)(exception.LineNumber ?? 0) + 1, "the JSON is damaged or cut short here.");
        }
        catch (InvalidOperationException)
        {
            throw reading.Error("the JSON holds text that is not valid Unicode.");
        }
    }

    public override bool Read() => ++line <= table.Rows.Count;

    public override ReadOnlySpan<char> Text(int column) => TextOf(At(column));

    public override bool TryGetNumber(int column, out double number)
    {
        number = At(column).Number ?? double.NaN;
        return double.IsFinite(number);
    }

    public override void Dispose() { }

    [GeneratedRegex("""\A\s*(?:\{\s*["}]|\[\s*[\[{"\]]|\[\s*(?:-?\d[\d.eE+-]*|null|NaN)\s*,)""")]
    private static partial Regex Beginning();

    [GeneratedRegex(@"NaN(?<=[:,\[\s]NaN)(?=\s*[,\]}])")]
    private static partial Regex BareNaN();

    private SourceCell At(int column)
    {
        var cells = table.Rows[line - 1];
        return column < cells.Length ? cells[column] : default;
    }
}
