namespace Shortfall.Studies.Manifests;

/// <summary>A key that a manifest may have. The same declaration refuses unknown keys and generates the JSON Schema.</summary>
/// <param name="Description">A sentence, which editors show.</param>
internal sealed record Key(string Name, string Description, Shape Shape, bool IsRequired = false);

/// <summary>What a key's value looks like.</summary>
internal abstract record Shape
{
    public sealed record Text : Shape;

    public sealed record Number : Shape;

    public sealed record Flag : Shape;

    public sealed record Integer(decimal Min, decimal Max) : Shape;

    public sealed record Choice(params IReadOnlyList<string> Words) : Shape;

    /// <param name="Category">The base class of what it names.</param>
    public sealed record Spec(Type Category) : Shape;

    /// <summary>A list, or one item without a list.</summary>
    public sealed record List(Shape Item) : Shape;

    /// <summary>A mapping with these keys and, if <paramref name="Others"/> is given, any further ones of that shape.</summary>
    public sealed record Map(IReadOnlyList<Key> Keys, Shape? Others = null) : Shape;

    public sealed record Either(params IReadOnlyList<Shape> Shapes) : Shape;
}
