using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>
/// The words and symbols for a study's dimensions and their values. They follow from each axis's
/// <see cref="AxisStyle"/>, so a new kind of study needs no change here.
/// </summary>
internal sealed class AxisWording
{
    private const string NoBreakSpace = "\u00A0";

    private readonly Dimensions dimensions;
    private readonly List<string> methodLabels;
    private readonly Dictionary<string, Phrase> specSymbols = [];

    public AxisWording(StudyOutline outline, Dimensions dimensions)
    {
        this.dimensions = dimensions;
        methodLabels = [.. outline.Methods.Select(method => method.Label)];
        var specs = outline
            .Axes.Where(axis => axis.Style.HoldsSpecs)
            .SelectMany(axis => axis.Values)
            .Where(spec => spec != "")
            .Distinct();

        // Two specs that would look alike, such as files of one name in two folders, are both written out.
        foreach (var alike in specs.GroupBy(spec => Symbols.Of(spec).ToString()))
        {
            foreach (var spec in alike)
                specSymbols[spec] = alike.Count() == 1 ? Symbols.Of(spec) : spec;
        }
    }

    /// <summary>The heading of a dimension.</summary>
    public Phrase Title(string dimension) =>
        dimensions.StyleOf(dimension).IsVariable ? Phrase.Of(dimension, Face.Variable) : Words.Heading(dimension);

    /// <summary>A value under a heading that names its dimension: "500".</summary>
    public Phrase Label(string dimension, string value)
    {
        if (value == "" || dimension == Dimension.Method)
            return value;
        if (dimension == Dimension.Metric)
            return dimensions.MetricOf(value).Title;

        var style = dimensions.StyleOf(dimension);
        if (style.HoldsSpecs)
            return specSymbols.GetValueOrDefault(value) ?? Symbols.Of(value);
        if (style.Labels is not null && style.Labels.TryGetValue(value, out var label))
            return label;
        if (!Numeral.TryParse(value, out var number))
            return value;
        return style.Role == AxisRole.Count ? NumberText.Grouped((long)number) : Numeral.Minus(value);
    }

    /// <summary>A value that stands alone, and so names its dimension if it must: "n = 500".</summary>
    public Phrase Named(string dimension, string value)
    {
        if (value == "")
            return Phrase.Empty;

        var style = dimensions.StyleOf(dimension);
        var label = Label(dimension, value);
        if (dimension is Dimension.Method or Dimension.Metric || style.Labels is not null)
            return label;
        if (style.IsVariable)
            return Title(dimension) + Symbols.EqualsSign + label;

        var name = dimension.Replace('-', ' ');
        return style.Role switch
        {
            AxisRole.Generator => label,
            AxisRole.Alternative => "against " + label,
            AxisRole.Count => label + NoBreakSpace + name,
            _ => name + NoBreakSpace + label,
        };
    }

    /// <summary>The cell's values on those of the dimensions that apply to it.</summary>
    public List<Phrase> Named(Cell cell, IEnumerable<string> names) =>
        [.. names.Select(name => Named(name, cell[name])).Where(phrase => !phrase.IsEmpty)];

    /// <summary>
    /// A caption that ends with what all the cells have in common: "Bias. For n = 500 and level 0.99."
    /// </summary>
    public Phrase Caption(Phrase subject, IReadOnlyList<Cell> cells)
    {
        var constant = dimensions.Names.Except(dimensions.Varying(cells));
        var shared = constant
            .Where(name => name != Dimension.Metric && cells[0][name] != "")
            .Select(name => InCaption(name, cells[0][name]))
            .ToList();
        var sentence = subject.AsSentence();
        return shared.Count == 0 ? sentence : sentence + " For " + Phrase.List(shared) + ".";
    }

    /// <summary>Null unless the text is a spec of the grid, or the family of one.</summary>
    public Phrase? SymbolOf(string text)
    {
        if (specSymbols.TryGetValue(text, out var symbol))
            return symbol;
        var isFamily = specSymbols.Keys.Any(spec => Family.Of(spec) == text);
        return isFamily ? Symbols.Family(text) : null;
    }

    /// <summary>
    /// A finding's text, with symbols in place of the grid's specs. Methods' labels are left as they are.
    /// </summary>
    public Phrase WithSymbols(string text)
    {
        var symbol = methodLabels.Contains(text) ? null : SymbolOf(text);
        if (symbol is not null)
            return symbol;

        // Within a sentence only specs with arguments are replaced, since "normal" may be an ordinary word.
        var first = specSymbols
            .Keys.Where(spec => spec.EndsWith(')') && !methodLabels.Contains(spec))
            .Select(spec => (Spec: spec, Index: text.IndexOf(spec, StringComparison.Ordinal)))
            .Where(match => match.Index >= 0)
            .OrderBy(match => match.Index)
            .FirstOrDefault();
        if (first.Spec is null)
            return text;

        var before = text[..first.Index];
        var after = text[(first.Index + first.Spec.Length)..];
        return before + specSymbols[first.Spec] + WithSymbols(after);
    }

    private Phrase InCaption(string dimension, string value)
    {
        if (dimension == Dimension.Method)
            return $"“{value}”";
        if (dimensions.StyleOf(dimension).Role == AxisRole.Alternative)
            return "the alternative " + Label(dimension, value);
        return Named(dimension, value);
    }
}
