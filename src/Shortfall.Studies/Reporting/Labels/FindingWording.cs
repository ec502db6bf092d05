using Shortfall.Documents.Text;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>Gives the findings, which are plain text, the symbols and labels that the tables have.</summary>
internal sealed class FindingWording
{
    private readonly AxisWording wording;

    // Methods and tests, by their names.
    private readonly Dictionary<string, Phrase> named = [];

    // What is replaced within a sentence.
    private readonly Dictionary<string, Phrase> replacements = [];

    public FindingWording(StudyOutline outline, AxisWording wording)
    {
        this.wording = wording;
        foreach (var axis in outline.Axes)
        {
            foreach (var value in axis.Values)
            {
                // Of the grid's specs only those with arguments are replaced, since "normal" may be an ordinary word.
                if (axis.Style.HoldsSpecs && value.EndsWith(')'))
                    replacements[value] = wording.Label(axis.Name, value);
                else if (axis.Style.Labels?.GetValueOrDefault(value) == value)
                    replacements[value] = named[value] = wording.Label(axis.Name, value);
            }
        }

        foreach (var (label, _) in outline.Methods)
        {
            named[label] = wording.Label(Dimension.Method, label);
            replacements.Remove(label);
            replacements[$"“{label}”"] = "“" + named[label] + "”";
        }
    }

    /// <summary>A sentence, or a name that stands alone.</summary>
    public Phrase Of(string text) => named.GetValueOrDefault(text) ?? wording.SymbolOf(text) ?? InSentence(text);

    /// <summary>Where a name first stands, other than as a part of a longer one. -1 if nowhere.</summary>
    private static int Find(string name, string text)
    {
        bool IsPartOfName(int at) => at >= 0 && at < text.Length && (char.IsLetterOrDigit(text[at]) || text[at] == '-');

        var index = text.IndexOf(name, StringComparison.Ordinal);
        while (index >= 0 && (IsPartOfName(index - 1) || IsPartOfName(index + name.Length)))
            index = text.IndexOf(name, index + 1, StringComparison.Ordinal);
        return index;
    }

    private Phrase InSentence(string text)
    {
        var first = replacements
            .Keys.Select(name => (Name: name, Index: Find(name, text)))
            .Where(match => match.Index >= 0)
            .OrderBy(match => match.Index)
            .ThenByDescending(match => match.Name.Length)
            .FirstOrDefault();
        if (first.Name is null)
            return text;

        var before = text[..first.Index];
        var after = text[(first.Index + first.Name.Length)..];
        return before + replacements[first.Name] + InSentence(after);
    }
}
