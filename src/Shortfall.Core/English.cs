using System.Globalization;

namespace Shortfall.Core;

/// <summary>The grammar that messages, findings and reports share.</summary>
public static class English
{
    /// <summary>A count with its noun, such as "1 cell" or "1,200 cells".</summary>
    /// <param name="plural">Needed only where it is not the singular with an s.</param>
    public static string Count(long count, string singular, string? plural = null)
    {
        var noun = count == 1 ? singular : plural ?? $"{singular}s";
        return $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}";
    }

    /// <summary>Such as "a, b and c"; empty if there is no item.</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [] => "",
            [var only] => only,
            [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
        };
}
