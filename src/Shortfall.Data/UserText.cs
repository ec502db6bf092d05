namespace Shortfall.Data;

/// <summary>Text from a user's file, made fit for a message.</summary>
public static class UserText
{
    private const int LongestQuote = 40;
    private const int LongestList = 12;

    /// <summary>Short, on one line, and unable to steer a terminal.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > LongestQuote ? $"'{Printable(text[..LongestQuote])}…'" : $"'{Printable(text)}'";

    public static string Quote(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(LongestList).Select(name => Quote(name)))
        + (names.Count > LongestList ? $" and {names.Count - LongestList} more" : "");

    internal static string Printable(ReadOnlySpan<char> text)
    {
        var spaced = string.Concat(text.ToString().Select(c => char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c));
        return string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }
}
