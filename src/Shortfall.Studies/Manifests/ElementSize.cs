namespace Shortfall.Studies.Manifests;

/// <summary>How much an element holds, an alias counting as what it stands for.</summary>
/// <param name="Elements">Keys, values, lists and mappings.</param>
/// <param name="Characters">Those of the keys and values.</param>
internal readonly record struct ElementSize(long Elements, long Characters)
{
    public static ElementSize operator +(ElementSize left, ElementSize right) =>
        new ElementSize(left.Elements + right.Elements, left.Characters + right.Characters);

    public static ElementSize operator -(ElementSize left, ElementSize right) =>
        new ElementSize(left.Elements - right.Elements, left.Characters - right.Characters);

    public static ElementSize Of(Element element)
    {
        var size = new ElementSize(Elements: 1, Characters: (element as Scalar)?.Value.Length ?? 0);
        foreach (var child in element.Children)
            size += Of(child);
        return size;
    }

    /// <summary>The limit that this size passes, in words; null if it passes none.</summary>
    /// <param name="factor">By how much the limits of one manifest are multiplied.</param>
    public string? PassedLimit(int factor = 1)
    {
        if (Elements > factor * Limits.Elements)
            return $"{factor * Limits.Elements:N0} keys and values";
        if (Characters > factor * Limits.Characters)
            return $"{factor * Limits.Characters:N0} characters";
        return null;
    }
}
