using System.Globalization;
using Markdig.Extensions.Tables;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Shortfall.Documents.Text;

/// <summary>Writes parsed Markdown as LaTeX.</summary>
internal static class MarkdownToLatex
{
    // LaTeX nests lists and quotations no deeper.
    private const int DeepestNesting = 4;

    public static string Convert(MarkdownDocument document) => Latex(document, depth: 0);

    private static string Latex(Block block, int depth) =>
        block switch
        {
            HeadingBlock heading => $@"\paragraph*{{{Latex(heading.Inline)}}}",
            ParagraphBlock paragraph => Latex(paragraph.Inline),
            CodeBlock code => CodeLines(code),
            Table table => Tabular(table),
            ListBlock list when depth < DeepestNesting => List(list, depth),
            QuoteBlock quote when depth < DeepestNesting => Quotation(quote, depth),
            ContainerBlock container => Paragraphs(container, depth),
            _ => "",
        };

    private static string CodeLines(CodeBlock code)
    {
        var lines = code.Lines.ToString().Split('\n');
        return string.Join("\n", lines.Select(line => $@"\noindent{LatexText.Code(line)}\par"));
    }

    private static string List(ListBlock list, int depth)
    {
        var items = list.Select(item => $@"\item {Latex(item, depth + 1)}");
        return Environment(list.IsOrdered ? "enumerate" : "itemize", string.Join("\n", items));
    }

    private static string Quotation(QuoteBlock quote, int depth) =>
        Environment("quote", string.Join("\n\n", quote.Select(child => Latex(child, depth + 1))));

    private static string Paragraphs(ContainerBlock container, int depth) =>
        string.Join("\n\n", container.Select(child => Latex(child, depth)).Where(text => text.Length > 0));

    private static string Tabular(Table table)
    {
        var rows = table.Cast<TableRow>().Select(row => row.Select(cell => Latex(cell, depth: 0)).ToList()).ToList();
        var columns = rows.Max(row => row.Count);
        var width = string.Create(CultureInfo.InvariantCulture, $@"\dimexpr\linewidth/{columns}-2\tabcolsep-1pt");
        var lines = rows.Select((row, index) => string.Join(" & ", row) + (index == 0 ? @" \\ \midrule" : @" \\"));
        var column = $@">{{\raggedright\arraybackslash}}p{{{width}}}";
        return $"\\noindent\\begin{{tabular}}{{*{{{columns}}}{{{column}}}}}\n\\toprule\n"
            + $"{string.Join("\n", lines)}\n\\bottomrule\n\\end{{tabular}}";
    }

    private static string Latex(Inline? inline) =>
        inline switch
        {
            LiteralInline literal => LatexText.Escape(literal.Content.ToString()),
            HtmlEntityInline entity => LatexText.Escape(entity.Transcoded.ToString()),
            CodeInline code => LatexText.Code(code.Content),
            AutolinkInline link => LatexText.Code(link.Url),
            LineBreakInline lineBreak => lineBreak.IsHard ? "\\newline\n" : "\n",
            EmphasisInline strong when strong.DelimiterCount == 2 => $@"\textbf{{{Children(strong)}}}",
            EmphasisInline emphasis => $@"\emph{{{Children(emphasis)}}}",
            LinkInline link => Link(link),
            DelimiterInline delimiter => LatexText.Escape(delimiter.ToLiteral()) + Children(delimiter),
            ContainerInline container => Children(container),
            _ => "",
        };

    /// <summary>On paper a link cannot be followed, so a web address is written out after its text.</summary>
    private static string Link(LinkInline link)
    {
        var url = link.Url ?? "";
        var text = Children(link);
        return url.StartsWith("http", StringComparison.Ordinal) ? $"{text} ({LatexText.Code(url)})" : text;
    }

    private static string Children(ContainerInline container) => string.Concat(container.Select(Latex));

    private static string Environment(string name, string body) => $"\\begin{{{name}}}\n{body}\n\\end{{{name}}}";
}
