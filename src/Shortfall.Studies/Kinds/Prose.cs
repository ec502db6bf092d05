namespace Shortfall.Studies.Kinds;

/// <summary>Wording that the kinds' findings share.</summary>
internal static class Prose
{
    /// <summary>Such as "a, b and c"; empty if there is no item.</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };
}
