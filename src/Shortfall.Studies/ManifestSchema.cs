using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Kinds;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies;

/// <summary>
/// The JSON Schema that gives editors completion. It accepts every valid manifest; the reader checks more.
/// </summary>
public static class ManifestSchema
{
    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Generate()
    {
        var kinds = StudyKinds.All;

        // Keys that every kind describes alike stand once, which also completes them before a kind is chosen.
        var properties = kinds.Select(kind => Properties(ManifestKeys.Of(kind))).ToList();
        var common = Properties([
            new(ManifestKeys.Kind, "The kind of study.", new ValueSchema.Choice([.. kinds.Select(kind => kind.Name)])),
        ]);
        var shared = properties[0]
            .Where(first => properties.All(ofKind => JsonNode.DeepEquals(ofKind[first.Key], first.Value)))
            .ToList();
        foreach (var (name, schema) in shared)
        {
            common[name] = schema!.DeepClone();
            properties.ForEach(ofKind => ofKind[name] = true);
        }

        var cases = kinds.Zip(properties, CaseOf);
        var root = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "Shortfall manifest",
            ["type"] = "object",
            ["required"] = Strings([ManifestKeys.Kind]),
            ["properties"] = common,
            ["allOf"] = new JsonArray([.. cases]),
            ["definitions"] = SpecSchemas(),
        };
        return root.ToJsonString(Format) + "\n";
    }

    /// <summary>The rule that applies a kind's own keys to the manifests of that kind.</summary>
    private static JsonObject CaseOf(StudyKind kind, JsonObject properties)
    {
        var isOfKind = new JsonObject
        {
            ["properties"] = new JsonObject { [ManifestKeys.Kind] = new JsonObject { ["const"] = kind.Name } },
            ["required"] = Strings([ManifestKeys.Kind]),
        };
        return new JsonObject { ["if"] = isOfKind, ["then"] = Map(properties, ManifestKeys.Of(kind), others: null) };
    }

    private static JsonObject Of(ValueSchema shape) =>
        shape switch
        {
            ValueSchema.Text => new JsonObject() { ["type"] = Strings(["string", "number", "boolean"]) },
            ValueSchema.Flag => new JsonObject() { ["type"] = "boolean" },

            // Editors read 100_000 as text.
            ValueSchema.Number => new JsonObject()
            {
                ["type"] = Strings(["number", "string"]),
                ["pattern"] = "^[-+.0-9][-+._0-9eE]*$",
            },
            ValueSchema.Integer range => new JsonObject()
            {
                ["type"] = Strings(["integer", "string"]),
                ["pattern"] = "^[0-9][+._0-9eE]*$",
                ["minimum"] = range.Min,
                ["maximum"] = range.Max,
            },
            ValueSchema.Choice choice => new JsonObject() { ["enum"] = Strings(choice.Words) },
            ValueSchema.Spec spec => new JsonObject()
            {
                ["allOf"] = new JsonArray(new JsonObject { ["$ref"] = $"#/definitions/{spec.Category.Name}" }),
            },
            ValueSchema.List list => new JsonObject()
            {
                ["anyOf"] = new JsonArray(
                    Of(list.Item),
                    new JsonObject { ["type"] = "array", ["items"] = Of(list.Item) }
                ),
            },
            ValueSchema.Map map => Map(Properties(map.Keys), map.Keys, map.Others),
            ValueSchema.Either either => new JsonObject() { ["anyOf"] = new JsonArray([.. either.Shapes.Select(Of)]) },
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };

    private static JsonObject Properties(IEnumerable<ManifestKey> keys) =>
        new JsonObject(
            keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)Described(Of(key.Schema), key.Description)))
        );

    private static JsonObject Map(JsonObject properties, IEnumerable<ManifestKey> keys, ValueSchema? others) =>
        new JsonObject()
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = Strings(keys.Where(key => key.IsRequired).Select(key => key.Name)),
            ["additionalProperties"] = others is null ? false : Of(others),
        };

    /// <summary>For each base class of components, a schema of the specs that name one.</summary>
    private static JsonObject SpecSchemas()
    {
        var catalog = ProjectCatalog.For(".");
        var schemas = new JsonObject();
        foreach (var type in catalog.Categories.Select(category => category.Type).Union([typeof(DataGenerator)]))
        {
            var definitions = catalog.DefinitionsOf(type).ToList();
            var names = string.Join('|', definitions.Select(definition => definition.Name).Distinct());
            schemas[type.Name] = new JsonObject
            {
                ["type"] = "string",
                ["pattern"] = $@"^\s*({names})\s*(\(|$)",
                ["examples"] = Strings(definitions.Select(definition => definition.Template)),
            };
        }

        return schemas;
    }

    private static JsonObject Described(JsonObject schema, string description)
    {
        schema.Insert(0, "description", description);
        return schema;
    }

    private static JsonArray Strings(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];
}
