namespace Shortfall.Studies.Manifests;

/// <summary>
/// A key that a manifest may have. The same declaration refuses unknown keys and generates the JSON Schema.
/// </summary>
/// <param name="Description">A sentence, which editors show.</param>
internal sealed record ManifestKey(string Name, string Description, ValueSchema Schema, bool IsRequired = false);

/// <summary>What a key's value looks like.</summary>
internal abstract record ValueSchema
{
    public sealed record Text : ValueSchema;

    public sealed record Number : ValueSchema;

    public sealed record Flag : ValueSchema;

    public sealed record Integer(decimal Min, decimal Max) : ValueSchema;

    public sealed record Choice(params IReadOnlyList<string> Words) : ValueSchema;

    /// <param name="Category">The base class of what it names.</param>
    public sealed record Spec(Type Category) : ValueSchema;

    /// <summary>A list, or one item without a list.</summary>
    public sealed record List(ValueSchema Item) : ValueSchema;

    /// <summary>
    /// A mapping with these keys and, if <paramref name="Others"/> is given, any further ones of that shape.
    /// </summary>
    public sealed record Map(IReadOnlyList<ManifestKey> Keys, ValueSchema? Others = null) : ValueSchema;

    public sealed record Either(params IReadOnlyList<ValueSchema> Shapes) : ValueSchema;
}
