using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Shortfall.Documents.Text;

namespace Shortfall.Documents;

/// <summary>values.json: each named value as a number, and as the text that the report prints.</summary>
internal static class ValuesJson
{
    public static string Of(IEnumerable<Quote> values)
    {
        var json = new JsonObject();
        foreach (var quote in values)
        {
            json[quote.Name.ToString()] = new JsonObject
            {
                ["value"] = JsonField.Number(Rounded(quote.Value ?? double.NaN)),
                ["text"] = quote.Text.ToString(),
            };
        }

        var format = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return json.ToJsonString(format) + "\n";
    }

    // Eight digits, as in results.csv, hide the last bits in which systems differ.
    private static double Rounded(double value) =>
        double.Parse(value.ToString("g8", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
