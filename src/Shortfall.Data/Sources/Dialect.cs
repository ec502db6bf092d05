using System.Text.RegularExpressions;
using Shortfall.Data.Fields;

namespace Shortfall.Data.Sources;

/// <summary>How a text file divides its lines into fields.</summary>
/// <param name="Separator">Null for a single column. A space stands for any run of spaces.</param>
/// <param name="IsDeclared">The first line is Excel's <c>sep=;</c>.</param>
/// <param name="HasQuoting">False where quotes occur only inside fields, as in <c>5" disk</c>.</param>
internal sealed partial record Dialect(char? Separator, bool IsDeclared = false, bool HasQuoting = true)
{
    private const int LinesExamined = 200;
    private const int LongestHeader = 1 << 16;

    // In order of preference: a comma or a space is often just part of a number, a date or a name.
    private const string Candidates = "\t;|, ";

    public string Name =>
        Separator switch
        {
            null => "text in one column",
            '\t' => "text separated by tabs",
            ';' => "text separated by semicolons",
            ',' => "text separated by commas",
            ' ' => "text separated by spaces",
            var other => $"text separated by '{other}'",
        };

    /// <param name="head">The text, or its first whole lines.</param>
    public static Dialect Detect(string head, Reading reading)
    {
        var hasQuoting = !head.Contains('"') || OpeningQuote().IsMatch(head);
        if (Declaration().Match(head) is { Success: true } declared)
            return new Dialect(declared.Groups[1].Value[0], IsDeclared: true, hasQuoting);

        var lines = (hasQuoting ? QuotedField().Replace(head, Mask) : head)
            .Split(['\r', '\n'], LinesExamined + 1, StringSplitOptions.RemoveEmptyEntries)
            .Take(LinesExamined)
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .ToArray();
        var best = Candidates
            .Where(candidate => 3 * lines.Count(line => Split(line, candidate).Length > 1) >= lines.Length)
            .Select(candidate => (Separator: (char?)candidate, Values: CountValues(lines, candidate)))
            .Where(score => score.Separator != ' ' || score.Values > CountValues(lines, '\n'))
            .OrderByDescending(score => score.Values)
            .FirstOrDefault()
            .Separator;
        var isOneColumn = best is ',' or ' ' && IsOneColumn(lines, best.Value, reading);
        return new Dialect(isOneColumn ? null : best, HasQuoting: hasQuoting);
    }

    /// <summary>For a text that starts with its header: the separator is the one that the header has most of.</summary>
    public static Dialect OfHeader(string text)
    {
        var hasQuoting = !text.Contains('"') || OpeningQuote().IsMatch(text);
        if (Declaration().Match(text) is { Success: true } declared)
            return new Dialect(declared.Groups[1].Value[0], IsDeclared: true, hasQuoting);

        var head = text.AsSpan().TrimStart("\r\n");
        var masked = QuotedField().Replace(head[..Math.Min(head.Length, LongestHeader)].ToString(), "x");
        var header = masked.Split(['\r', '\n'], 2)[0];
        var separator = ",;\t".MaxBy(candidate => header.AsSpan().Count(candidate));
        return new Dialect(header.Contains(separator) ? separator : null, HasQuoting: hasQuoting);
    }

    // A quoted field counts as one value or one word, whatever it contains.
    private static string Mask(Match quoted) =>
        Field.Of(quoted.Value.Trim('"')).Kind is FieldKind.Number or FieldKind.Date ? "0.0" : "x";

    private static string[] Split(string line, char separator) =>
        line.Split(
            separator,
            StringSplitOptions.TrimEntries | (separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : 0)
        );

    // The right separator leaves the most digits in numbers and dates.
    private static int CountValues(string[] lines, char separator) =>
        lines
            .SelectMany(line => Split(line, separator))
            .Where(field => Field.Of(field).Kind is FieldKind.Number or FieldKind.Date or FieldKind.Time)
            .Sum(field => field.Count(char.IsAsciiDigit));

    // Lines such as 1,5 or 1 234 are one number or two.
    private static bool IsOneColumn(string[] lines, char separator, Reading reading)
    {
        static bool IsNumber(string line) => NumberParser.TryParse(line.Trim(), out _);
        var numbers = lines.Where(IsNumber).Select(line => Split(line, separator)).ToArray();
        var split = numbers.Where(parts => parts.Length > 1).ToArray();
        var dataLines = lines.Count(line => line.TrimStart() is [not '#' and var c, ..] && !char.IsLetter(c));
        if (split.Length == 0 || numbers.Length < 0.9 * dataLines)
            return false;
        if (split.Any(parts => parts[0] == "-0" || parts[1] is ['0', >= '0' and <= '9', ..]))
            return true;

        var header = lines.TakeWhile(line => !IsNumber(line)).LastOrDefault();
        var countsUp =
            split.Length > 2
            && split.Select((parts, i) => parts[0] == $"{i}" || parts[0] == $"{i + 1}").All(isRow => isRow);
        if (separator == ' ')
        {
            return !countsUp
                && !(
                    split.Length == numbers.Length && header is not null && Split(header, ' ').Length == split[0].Length
                );
        }
        if (reading.Options.DecimalMark == DecimalMark.Comma)
            return true;
        if (header is not null)
            return !header.Contains(',');
        if (split.Length < numbers.Length)
            return true;
        if (split.Any(parts => parts[^1].Contains('.') || parts.Length > 2))
            return !countsUp;
        return reading.Options.DecimalMark == DecimalMark.Point
            ? split.All(parts => parts[1].Length == 3)
            : throw reading.Error(
                1,
                $"{UserText.Quote(string.Join(',', split[0]))} may be one number with a decimal comma, or two columns. "
                    + $"Give {reading.Give("decimal", "comma", "point")}."
            );
    }

    [GeneratedRegex("""\A"?sep=([\t -~])"?[\t ,;]*(?:[\r\n]|\z)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?:\A|[\r\n\t;|, =])""[^\r\n\t;|,]")]
    private static partial Regex OpeningQuote();

    [GeneratedRegex(@"(?<=\A|[\r\n\t;|, =])(?:""[^""]*"")+")]
    private static partial Regex QuotedField();
}
