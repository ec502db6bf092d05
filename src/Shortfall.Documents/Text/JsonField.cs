using System.Text.Json.Nodes;

namespace Shortfall.Documents.Text;

/// <summary>Numbers and lists as the values of a JSON object's fields.</summary>
public static class JsonField
{
    /// <summary>JSON has no infinity and no NaN: they become null.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? JsonValue.Create(value) : null;

    public static JsonArray List(IEnumerable<string> texts) =>
        new JsonArray([.. texts.Select(text => JsonValue.Create(text))]);
}
