using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Shortfall.Documents.Text;

/// <summary>A description in Markdown. HTML tags and formulas in it are text, in every format.</summary>
public sealed partial class MarkdownText(string markdown)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .DisableHtml()
        .UsePipeTables()
        .UsePreciseSourceLocation()
        .Build();

    private readonly string source = SelfContained(markdown.ReplaceLineEndings("\n").Trim());

    internal string ToMarkdown()
    {
        var text = new StringBuilder();
        var copied = 0;
        static string Escape(Match match) => match.Length == 1 ? $@"\{match}" : match.Value;

        var literals = Markdown.Parse(source, Pipeline).Descendants<LiteralInline>();
        foreach (var span in literals.Select(literal => literal.Span))
        {
            if (span.Start < copied || span.End >= source.Length || span.IsEmpty)
                continue;
            var escaped = TagOrFormula().Replace(source.Substring(span.Start, span.Length), Escape);
            text.Append(source, copied, span.Start - copied).Append(Markup.ShieldDollars(escaped));
            copied = span.End + 1;
        }

        text.Append(source, copied, source.Length - copied);
        return WithoutHtmlBlocks(text.ToString());
    }

    internal string ToHtml()
    {
        var document = Markdown.Parse(source, Pipeline);
        foreach (var link in document.Descendants<LinkInline>())
        {
            // An image becomes a link, since the page loads nothing.
            link.IsImage = false;
            if (!SafeAddress().IsMatch(link.Url ?? ""))
                link.Url = "";
        }

        var unsafeLinks = document.Descendants<AutolinkInline>().Where(link => !SafeAddress().IsMatch(link.Url));
        foreach (var link in unsafeLinks.ToList())
            link.ReplaceBy(new LiteralInline($"<{link.Url}>"));
        return document.ToHtml(Pipeline).ReplaceLineEndings("\n").TrimEnd();
    }

    internal string ToLatex() => MarkdownToLatex.Convert(Markdown.Parse(source, Pipeline));

    /// <summary>
    /// Closes a code fence that was left open, since it would take in the rest of the report. A fence inside a list or
    /// a quotation ends with it. Text that is nested too deeply to parse becomes a block of code.
    /// </summary>
    private static string SelfContained(string text)
    {
        MarkdownDocument document;
        try
        {
            document = Markdown.Parse(text, Pipeline);
            _ = document.ToHtml(Pipeline);
        }
        catch (ArgumentException)
        {
            return AsCode(text);
        }

        var open = document.OfType<FencedCodeBlock>().FirstOrDefault(code => code.ClosingFencedCharCount == 0);
        return open is null ? text : $"{text}\n{new string(open.FencedChar, open.OpeningFencedCharCount)}";
    }

    /// <summary>
    /// A reader that allows HTML starts a block at a tag that begins a line, even inside a code span or a link's title,
    /// where no escape works. Indenting the line prevents that, and changes nothing else.
    /// </summary>
    private string WithoutHtmlBlocks(string text)
    {
        const int MostRepairs = 20;
        for (var repairs = 0; repairs < MostRepairs; repairs++)
        {
            var block = Markdown.Parse(text).Descendants<HtmlBlock>().FirstOrDefault();
            if (block is null)
                return text;
            text = text.Insert(text.IndexOf('<', block.Span.Start), "    ");
        }

        return AsCode(source);
    }

    private static string AsCode(string text)
    {
        var mostBackticks = text.Split('\n').Max(line => line.Count('`'));
        var fence = new string('`', Math.Max(3, mostBackticks + 1));
        return $"{fence}\n{text}\n{fence}";
    }

    // An escape that is there already is matched whole, and kept.
    [GeneratedRegex(@"\\[\\<$]|[<$]")]
    private static partial Regex TagOrFormula();

    [GeneratedRegex("^(https?:|mailto:|[^:]*$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SafeAddress();
}
