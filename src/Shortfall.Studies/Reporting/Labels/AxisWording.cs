using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>
/// The words and symbols for a study's dimensions and their values. They follow from each axis's
/// <see cref="AxisStyle"/>, so a new kind of study needs no change here. The manifest's labels come before them.
/// </summary>
internal sealed class AxisWording
{
    private const string NoBreakSpace = "\u00A0";

    private readonly Dimensions dimensions;
    private readonly IReadOnlyDictionary<LabelTarget, Phrase> labels;
    private readonly Dictionary<string, Phrase> specSymbols = [];

    public AxisWording(StudyOutline outline, Dimensions dimensions, IReadOnlyDictionary<LabelTarget, Phrase> labels)
    {
        this.dimensions = dimensions;
        this.labels = labels;
        var specs = outline
            .Axes.Where(axis => axis.Style.HoldsSpecs)
            .SelectMany(axis => axis.Values)
            .Where(spec => spec != "")
            .Distinct()
            .ToList();

        // Two specs that would look alike, such as files of one name in two folders, are both written out.
        var byFunction = Symbols.HasFileWithSeveralFunctions(specs);
        foreach (var alike in specs.GroupBy(spec => Symbols.Of(spec, byFunction).ToString()))
        {
            foreach (var spec in alike)
                specSymbols[spec] = alike.Count() == 1 ? Symbols.Of(spec, byFunction) : spec;
        }
    }

    /// <summary>The heading of a dimension.</summary>
    public Phrase Title(string dimension)
    {
        var style = dimensions.StyleOf(dimension);
        var symbol = OwnTitle(dimension) ?? style.Symbol;
        return symbol ?? (style.IsVariable ? Phrase.Of(dimension, Face.Variable) : Words.Heading(dimension));
    }

    /// <summary>The heading with any words that explain it, as in "Sample size n".</summary>
    public Phrase LongTitle(string dimension)
    {
        var longName = dimensions.StyleOf(dimension).LongName;
        return longName is null || OwnTitle(dimension) is not null
            ? Title(dimension)
            : longName + " " + Title(dimension);
    }

    public Phrase Title(Metric metric) => Label(Dimension.Metric, metric.Name);

    /// <summary>Whether the manifest labels the dimension or any of its values.</summary>
    public bool HasOwnWords(string dimension) => labels.Keys.Any(target => target.Dimension == dimension);

    /// <summary>The manifest's label of a value or of its family. Null if it gives neither.</summary>
    private Phrase? OwnLabel(string dimension, string value)
    {
        if (value == "")
            return null;
        if (labels.TryGetValue(new LabelTarget(dimension, value), out var label))
            return label;
        var family = Family.Of(value);
        if (family == "" || !labels.TryGetValue(new LabelTarget(dimension, family), out label))
            return null;
        var holdsSpecs = dimensions.StyleOf(dimension).HoldsSpecs;
        return label + (holdsSpecs ? Symbols.InParentheses(value) : value[family.Length..]);
    }

    /// <summary>A value under a heading that names its dimension: "500".</summary>
    public Phrase Label(string dimension, string value)
    {
        var own = OwnLabel(dimension, value);
        if (own is not null)
            return own;
        if (value == "" || dimension == Dimension.Method)
            return value;
        if (dimension == Dimension.Metric)
            return dimensions.MetricOf(value).Title;

        var style = dimensions.StyleOf(dimension);
        if (style.HoldsSpecs)
            return specSymbols.GetValueOrDefault(value) ?? Symbols.Of(value);
        if (style.Labels is not null && style.Labels.TryGetValue(value, out var label))
            return Symbols.IsScript(label) ? Symbols.Of(label, byFunction: true) : label;
        if (!Numeral.TryParse(value, out var number))
            return style.Role == AxisRole.Parameter && value.EndsWith(')') ? Symbols.Of(value) : value;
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
        if (OwnLabel(dimension, value) is not null && style.Role != AxisRole.Alternative)
            return label;
        if (style.IsVariable || style.Symbol is not null || (OwnTitle(dimension) is not null && !style.HoldsSpecs))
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
        if (!specSymbols.Keys.Any(spec => spec == text || Family.Of(spec) == text))
            return null;
        var specAxes = dimensions.Names.Where(name => dimensions.StyleOf(name).HoldsSpecs);
        var own = specAxes.Select(axis => OwnLabel(axis, text)).FirstOrDefault(label => label is not null);
        return own ?? specSymbols.GetValueOrDefault(text) ?? Symbols.Family(text);
    }

    private Phrase? OwnTitle(string dimension) => labels.GetValueOrDefault(new LabelTarget(dimension, Value: ""));

    private Phrase InCaption(string dimension, string value)
    {
        if (dimension == Dimension.Method)
            return "“" + Label(dimension, value) + "”";
        if (dimensions.StyleOf(dimension).Role == AxisRole.Alternative)
            return "the alternative " + Label(dimension, value);
        return Named(dimension, value);
    }
}
