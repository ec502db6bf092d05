using System.Globalization;
using System.Text;

namespace Shortfall.Pipeline.Printing;

/// <summary>
/// Writes control characters as text, such as <c>\u001B</c>, so that nothing in a user's file, a file name or an
/// archive can command the terminal. Tabs and line ends pass. JSON stays valid, since its strings have the same escape.
/// </summary>
internal sealed class EscapingWriter(TextWriter target) : TextWriter
{
    public override Encoding Encoding => target.Encoding;

    /// <summary>Goes back to the start of the line, which no text can do, and writes over it.</summary>
    public void Overwrite(string text) => target.Write($"\r{Escape(text)}");

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => target.Write(Escape(value ?? ""));

    public override void WriteLine() => target.WriteLine();

    public override void WriteLine(string? value) => target.WriteLine(Escape(value ?? ""));

    public override void WriteLine(ReadOnlySpan<char> buffer) => WriteLine(buffer.ToString());

    public override void Flush() => target.Flush();

    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var symbol = text[i];
            var isLayout = symbol is '\n' or '\t' || text.AsSpan(i).StartsWith("\r\n");
            if (!isLayout && (char.IsControl(symbol) || ReordersText(symbol)))
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)symbol:X4}");
            else
                escaped.Append(symbol);
        }

        return escaped.ToString();
    }

    /// <summary>Unicode's embeddings, overrides and isolates, which can make a line read backwards.</summary>
    private static bool ReordersText(char symbol) =>
        symbol is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
