namespace Shortfall.Documents.Text;

/// <summary>How a piece of text is set.</summary>
public enum Face
{
    Plain,

    /// <summary>A Latin letter that is a mathematical symbol.</summary>
    Variable,
    Superscript,
    Code,

    /// <summary>A label that the user chose. It looks plain, and keeps its capitals within a sentence.</summary>
    Label,
}

/// <summary>A stretch of text in one face.</summary>
/// <param name="Tex">What LaTeX gets in place of the text, unescaped.</param>
public readonly record struct TextRun(string Text, Face Face, string? Tex = null);

/// <summary>
/// A line of text that belongs to no format. All text reaches a page as a phrase, so none can miss being escaped.
/// </summary>
public sealed class Phrase
{
    internal Phrase(IEnumerable<TextRun> runs)
    {
        // Neighbours are merged so that escaping sees sequences such as "--" whole.
        var merged = new List<TextRun>();
        foreach (var run in runs.Where(run => run.Text.Length > 0))
        {
            if (merged.Count > 0 && merged[^1].Face == run.Face && merged[^1].Tex is null && run.Tex is null)
                merged[^1] = run with { Text = merged[^1].Text + run.Text };
            else
                merged.Add(run);
        }

        Runs = merged;
    }

    public static Phrase Empty { get; } = new([]);

    public IReadOnlyList<TextRun> Runs { get; }

    public bool IsEmpty => Runs.Count == 0;

    /// <summary>The width in ems, roughly: no font is read, so that a report is the same on every machine.</summary>
    public double Width => Runs.Sum(run => run.Text.Sum(WidthOf) * (run.Face == Face.Superscript ? 0.75 : 1));

    public static implicit operator Phrase(string text) => Of(text, Face.Plain);

    public static Phrase operator +(Phrase left, Phrase right) => new Phrase([.. left.Runs, .. right.Runs]);

    /// <summary>Line breaks and other control characters become spaces.</summary>
    public static Phrase Of(string text, Face face)
    {
        if (text.Any(IsControl))
            text = string.Concat(text.Select(letter => IsControl(letter) ? ' ' : letter));
        return new Phrase([new TextRun(text, face)]);
    }

    /// <summary>A user's label. Its <paramref name="tex"/> is the only text that reaches a page unescaped.</summary>
    public static Phrase Label(string text, string? tex) =>
        new Phrase(Of(text, Face.Label).Runs.Select(run => run with { Tex = tex }));

    /// <summary>Empty parts are left out.</summary>
    public static Phrase Join(string separator, IEnumerable<Phrase> parts)
    {
        List<TextRun> runs = [];
        foreach (var part in parts.Where(part => !part.IsEmpty))
        {
            if (runs.Count > 0)
                runs.Add(new TextRun(separator, Face.Plain));
            runs.AddRange(part.Runs);
        }

        return new Phrase(runs);
    }

    /// <summary>"a, b and c", as <c>English.List</c> gives for text that has no faces.</summary>
    public static Phrase List(IReadOnlyList<Phrase> items) =>
        items.Count < 2 ? Join(separator: "", items) : Join(", ", items.SkipLast(1)) + " and " + items[^1];

    /// <summary>With a full stop, unless it ends a sentence already.</summary>
    public Phrase AsSentence() => IsEmpty || Runs[^1].Text[^1] is '.' or '?' or '!' ? this : this + ".";

    /// <summary>Without its capital, unless it starts with a label or an abbreviation such as RMSE or VaR.</summary>
    public Phrase InSentence()
    {
        if (Runs is not [{ Face: Face.Plain, Text: var text }, ..])
            return this;
        var isAbbreviation = text.Split(' ')[0].Skip(1).Any(char.IsUpper);
        return isAbbreviation ? this : (char.ToLowerInvariant(text[0]) + text[1..]) + new Phrase(Runs.Skip(1));
    }

    public override string ToString() => string.Concat(Runs.Select(run => run.Text));

    private static bool IsControl(char letter) =>
        char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF';

    private static double WidthOf(char letter) =>
        letter switch
        {
            ' ' or '\u00A0' or '.' or ',' or ':' or ';' or '|' or 'i' or 'j' or 'l' or 'f' or 't' => 0.29,
            '(' or ')' or '-' or 'r' => 0.36,
            'm' or 'w' or '%' or '=' or '+' or '<' or '>' or '&' or '^' or '~' or '#' or '@' or (>= 'A' and <= 'Z') =>
                0.74,
            >= '\u2E80' => 1,
            _ => 0.55,
        };
}
