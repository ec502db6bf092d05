using System.Text;
using System.Text.RegularExpressions;

namespace Shortfall.Documents.Text;

/// <summary>Writes phrases in each format, so that their text stays text.</summary>
public static partial class Markup
{
    internal static string Markdown(Phrase phrase)
    {
        var text = Write(phrase, MarkdownOf).TrimStart(' ');
        return ShieldDollars(BlockOpener().Replace(text, @"\$&"));
    }

    internal static string Html(Phrase phrase) => Write(phrase, HtmlOf);

    internal static string Svg(Phrase phrase) => Write(phrase, SvgOf);

    internal static string Latex(Phrase phrase) => Write(phrase, LatexOf);

    public static string EscapeMarkdown(string text) => MarkdownSyntax().Replace(text, @"\$&");

    /// <summary>
    /// GitHub looks for formulas after it has removed backslashes, so an escaped dollar sign needs an element of its
    /// own too.
    /// </summary>
    internal static string ShieldDollars(string escaped) =>
        escaped.Replace(@"\$", @"<span>\$</span>", StringComparison.Ordinal);

    internal static string EscapeXml(string text) =>
        new StringBuilder(text)
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .ToString();

    private static string Write(Phrase phrase, Func<TextRun, string> write) => string.Concat(phrase.Runs.Select(write));

    private static string MarkdownOf(TextRun run)
    {
        var text = EscapeMarkdown(run.Text);
        return run.Face == Face.Variable ? $"*{text}*" : InHtmlTags(text, run.Face);
    }

    private static string HtmlOf(TextRun run) => InHtmlTags(EscapeXml(run.Text), run.Face);

    private static string InHtmlTags(string escaped, Face face) =>
        face switch
        {
            Face.Variable => $"<i>{escaped}</i>",
            Face.Superscript => $"<sup>{escaped}</sup>",
            Face.Code => $"<code>{escaped}</code>",
            _ => escaped,
        };

    private static string SvgOf(TextRun run)
    {
        var text = EscapeXml(run.Text);
        return run.Face switch
        {
            Face.Variable => $"<tspan font-style=\"italic\">{text}</tspan>",
            Face.Superscript => $"<tspan dy=\"-5\" font-size=\"75%\">{text}</tspan>",
            Face.Code => $"<tspan>{text}</tspan>",
            _ => text,
        };
    }

    private static string LatexOf(TextRun run) =>
        run.Face switch
        {
            _ when run.Tex is not null => $"{{{run.Tex}}}",
            Face.Variable => $"${run.Text}$",
            Face.Superscript => $@"\textsuperscript{{{LatexText.Escape(run.Text)}}}",
            Face.Code => LatexText.Code(run.Text),
            _ => LatexText.Escape(run.Text),
        };

    [GeneratedRegex(@"[\\`*_\[\]<>|&$~#]")]
    private static partial Regex MarkdownSyntax();

    // What would start a list or a rule at the beginning of a line.
    [GeneratedRegex(@"^[-+](?=[- ]|$)|(?<=^[0-9]+)[.)](?= |$)")]
    private static partial Regex BlockOpener();
}
