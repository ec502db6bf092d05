using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Shortfall.Pipeline.Verifying.OlderReports;

/// <summary>
/// Reads the lines and the tables' rows back from a rendered file. It leaves out figures, and the captions and notes
/// around tables, whose numbers depend on the layout. It knows the markup that Shortfall writes, and no other.
/// </summary>
internal sealed partial class PassageReader
{
    private readonly List<Passage> passages = [];
    private string caption = "";
    private string headings = "";

    /// <summary>Nothing for a figure, or a file of another format.</summary>
    /// <exception cref="JsonException">A JSON file is malformed.</exception>
    public static List<Passage> Read(string name, byte[] content)
    {
        var reader = new PassageReader();
        var text = Encoding.UTF8.GetString(content).ReplaceLineEndings("\n");
        switch (Path.GetExtension(name))
        {
            case ".md":
                reader.ReadMarkdown(text);
                break;
            case ".html":
                reader.ReadHtml(text);
                break;
            case ".tex":
                reader.ReadLatex(text);
                break;
            case ".csv":
                reader.ReadCsv(text);
                break;
            case ".json":
                reader.ReadJson(text);
                break;
        }
        return reader.passages;
    }

    private void ReadMarkdown(string text)
    {
        foreach (var line in text.Split('\n', StringSplitOptions.TrimEntries))
        {
            var plain = WithoutTags(MarkdownMarkup().Replace(line, ""));
            if (MarkdownCaption().IsMatch(line))
                StartTable(plain);
            else if (line.StartsWith('|'))
                AddRow(plain, isHeading: headings == "");
            else if (!MarkdownSurroundings().IsMatch(line))
                AddLine(plain);
            if (line == "")
                headings = "";
        }
    }

    private void ReadHtml(string text)
    {
        var isHeading = false;
        foreach (var part in HtmlPart().Split(HtmlWithoutText().Replace(text, "")))
        {
            if (part.StartsWith("<figcaption", StringComparison.Ordinal))
                StartTable(WithoutTags(part));
            else if (part is "<thead>" or "</thead>")
                isHeading = part == "<thead>";
            else if (part.StartsWith("<tr", StringComparison.Ordinal))
                AddRow(WithoutTags(HtmlCell().Replace(part, "|$0")), isHeading);
            else
                Array.ForEach(part.Split('\n'), line => AddLine(WithoutTags(line)));
        }
    }

    private void ReadLatex(string text)
    {
        var isInFloat = false;
        var isHeading = false;
        var body = text[Math.Max(0, text.IndexOf(@"\begin{document}", StringComparison.Ordinal))..];
        foreach (var line in body.Split('\n').Select(line => LatexComment().Replace(line, "").Trim()))
        {
            var edge = LatexFloatEdge().Match(line);
            if (edge.Success)
                isInFloat = edge.Groups[1].Value == "begin";
            if (line is @"\toprule" or @"\midrule")
                isHeading = line == @"\toprule";

            if (line == @"\toprule")
                headings = "";
            else if (line.StartsWith(@"\caption{", StringComparison.Ordinal))
                StartTable(WithoutCommands(line));
            else if (line.EndsWith(@"\\", StringComparison.Ordinal) && line.Contains('&'))
                AddRow(WithoutCommands(line), isHeading);
            else if (!isInFloat)
                AddLine(WithoutCommands(line.Replace(@"\newcommand{\", "{")));
        }
    }

    private void ReadCsv(string text)
    {
        var lines = text.Replace(",", " | ").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        foreach (var line in lines.Skip(1))
            AddLine($"{lines[0]}: {line}");
    }

    private void ReadJson(string text)
    {
        using var document = JsonDocument.Parse(text);
        if (document.RootElement.ValueKind != JsonValueKind.Object)
            throw new JsonException();
        foreach (var field in document.RootElement.EnumerateObject().Where(field => field.Name != "format"))
            AddLine($"{field.Name}: {field.Value}");
    }

    private void StartTable(string text)
    {
        caption = TableNumber().Replace(text, "");
        headings = "";
    }

    private void AddRow(string text, bool isHeading)
    {
        if (isHeading)
            headings += text;
        else
            passages.Add(new Passage(Tidy(text), Table: Tidy(caption + headings)));
    }

    // A line without a word says nothing of what its numbers are.
    private void AddLine(string text)
    {
        if (text.Any(char.IsLetter))
            passages.Add(new Passage(Tidy(text)));
    }

    private static string Tidy(string text) => Spaces().Replace(text, " ").Trim();

    private static string WithoutTags(string html) =>
        WebUtility.HtmlDecode(Tag().Replace(html.Replace("<sup>", "^").Replace("<br>", " "), ""));

    private static string WithoutCommands(string latex)
    {
        var text = LatexLayout()
            .Replace(latex, "")
            .Replace(@"\times", "×")
            .Replace("$-$", "−")
            .Replace(@"\textless", "<")
            .Replace(@"\textsuperscript", "^")
            .Replace(@"\,", " ")
            .Replace('~', ' ');

        // Spaces surround the & between two cells, but not the one at which a number is aligned.
        return LatexMarkup().Replace(text.Replace(" & ", " | "), "");
    }

    [GeneratedRegex(@"\]\([^()\s]*\)|[*\\]")]
    private static partial Regex MarkdownMarkup();

    [GeneratedRegex(@"^(\*\*Table|Table:) ")]
    private static partial Regex MarkdownCaption();

    [GeneratedRegex(@"^(<sub>|<details>|!\[|\*\*Figure )")]
    private static partial Regex MarkdownSurroundings();

    [GeneratedRegex(
        """<style.*?(</style>|\z)|<svg.*?(</svg>|\z)|<summary.*?(</summary>|\z)|<p class="notes">.*?(</p>|\z)""",
        RegexOptions.Singleline
    )]
    private static partial Regex HtmlWithoutText();

    [GeneratedRegex(@"(<figcaption.*?(?:</figcaption>|\z)|<tr\b.*?(?:</tr>|\z)|</?thead>)", RegexOptions.Singleline)]
    private static partial Regex HtmlPart();

    [GeneratedRegex(@"<t[dh]\b")]
    private static partial Regex HtmlCell();

    [GeneratedRegex("</?[a-zA-Z!][^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex LatexComment();

    [GeneratedRegex(@"^\\(begin|end)\{(table|figure)\}")]
    private static partial Regex LatexFloatEdge();

    [GeneratedRegex(@"\\(label|input|ref|begin|end|[hv]space)\{[^{}]*\}|(?<![0-9.])[0-9.]+(pt|em|ex)\b")]
    private static partial Regex LatexLayout();

    [GeneratedRegex(@"\\[a-zA-Z]+|[\\{}$&]")]
    private static partial Regex LatexMarkup();

    [GeneratedRegex(@"^Table\s[0-9]+\.")]
    private static partial Regex TableNumber();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
