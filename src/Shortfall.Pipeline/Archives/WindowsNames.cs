using System.Buffers;
using System.Text.RegularExpressions;

namespace Shortfall.Pipeline.Archives;

/// <summary>The names that Windows cannot give a file. An archive that has one cannot be unpacked there.</summary>
internal static partial class WindowsNames
{
    private static readonly SearchValues<char> Forbidden = SearchValues.Create("<>:\"\\|?*");

    /// <summary>Why Windows cannot hold this path, whose parts are joined by forward slashes. Null if it can.</summary>
    public static string? Error(string name) =>
        name.Split('/').Select(ErrorOfPart).FirstOrDefault(error => error is not null);

    private static string? ErrorOfPart(string part)
    {
        var forbidden = part.AsSpan().IndexOfAny(Forbidden);
        if (forbidden >= 0)
            return $"Windows does not allow '{part[forbidden]}' in a name";
        if (part.EndsWith('.') || part.EndsWith(' '))
            return $"Windows drops the dot or space that ends '{part}'";
        return Device().IsMatch(part) ? $"Windows takes '{part}' for a device" : null;
    }

    // An extension makes no difference.
    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[1-9¹²³]) *(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Device();
}
