using Shortfall.Statistics.Specs;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Layout;

/// <summary>
/// Reads filters such as <c>where: {n: 1e3}</c>. Each value is matched to the grid's own, however it is written.
/// </summary>
internal sealed class FilterReader(StudyOutline outline)
{
    /// <summary>The grid's axes, then the methods.</summary>
    public IReadOnlyList<Axis> Axes { get; } = [.. outline.Axes, Axis.OfMethods(outline.Methods)];

    public IEnumerable<string> Names => Axes.Select(axis => axis.Name);

    public List<Filter> Read(IEnumerable<Entry> entries) =>
        [.. entries.Select(entry => ReadFilter(entry.Key, entry.Value))];

    private Filter ReadFilter(Scalar key, Element wanted)
    {
        var name = key.Choice("axis", Names);
        return Read(Axes.First(axis => axis.Name == name), wanted);
    }

    /// <summary>The axis's values that the element names, in its order.</summary>
    public static Filter Read(Axis axis, Element wanted)
    {
        var name = axis.Name;
        var items = wanted.Items();
        if (items.Count == 0)
            throw wanted.Error("the list is empty; give at least one value");

        var values = axis.Values.Where(value => value != "").ToList();
        var matches = axis.Style.HoldsSpecs
            ? items.SelectMany(item => MatchSweep(item, name, values))
            : items.SelectMany(item => MatchText(item, name, values));
        return new Filter(name, [.. matches.Distinct()]);
    }

    /// <summary>
    /// Numbers match by value, so 0.990 finds 0.99. A method's label is text even if it looks like a number. The
    /// label of an entry with a list finds all of its methods.
    /// </summary>
    private static List<string> MatchText(Element item, string axis, List<string> values)
    {
        var text = item.Text();
        var matches =
            axis != Dimension.Method && NumberText.TryParse(text, out double number)
                ? values.FindAll(value => NumberText.TryParse(value, out double other) && other == number)
                : values.FindAll(value => value == text);
        if (matches.Count == 0 && axis == Dimension.Method)
            matches = values.FindAll(label => SweptLabel.IsFrom(text, label));
        else if (matches.Count == 0)
            matches = values.FindAll(value => SpecArguments.Normalised(value) == SpecArguments.Normalised(text));
        if (matches.Count == 0)
            throw item.Error(NoSuchValue(text, axis, values));
        return matches;
    }

    /// <summary>A spec may stand for several, as <c>student-t(df=[3, 4])</c> does. Each of them must match.</summary>
    private static IEnumerable<string> MatchSweep(Element item, string axis, List<string> values)
    {
        var sweep = SpecReader.At(item, () => Spec.Parse(item.Text()));
        return sweep.Sweep().SelectMany(spec => MatchSpec(item, spec, axis, values));
    }

    /// <summary>
    /// Finds the spec with exactly the wanted arguments. Failing that, it finds every spec of the family that has them
    /// among others. So <c>student-t</c> finds all Student t distributions.
    /// </summary>
    private static List<string> MatchSpec(Element item, Spec wanted, string axis, List<string> values)
    {
        var matches = values.FindAll(value => Includes(Spec.Parse(value), wanted));
        var namesFamilyOnly = wanted.Arguments.Count == 0;
        if (matches.Count == 0)
        {
            var choices = namesFamilyOnly ? [.. values.Select(Family.Of).Distinct()] : values;
            throw item.Error(NoSuchValue(wanted.ToString(), axis, choices));
        }

        if (namesFamilyOnly)
            return matches;
        var exact = matches.FindAll(value => Spec.Parse(value).Arguments.Count == wanted.Arguments.Count);
        return exact.Count > 0 ? exact : matches;
    }

    private static bool Includes(Spec spec, Spec wanted) =>
        spec.Name == wanted.Name && !ArgumentTexts(wanted).Except(ArgumentTexts(spec)).Any();

    private static IEnumerable<(string Key, string Text)> ArgumentTexts(Spec spec) =>
        spec.Arguments.Select(argument => (argument.Key, SpecArguments.TextOf(argument.Value)));

    public static string NoSuchValue(string given, string axis, List<string> values) =>
        $"the study has no {axis} '{given}'; {Advice(given, values)}";

    private static string Advice(string given, List<string> values)
    {
        const int MostListed = 20;
        var isNumber = NumberText.TryParse(given, out double _);
        var nearest = isNumber ? null : Suggestion.Nearest(given, values);
        if (nearest is not null)
            return $"did you mean '{nearest}'?";

        var listed = string.Join(", ", values.Take(MostListed));
        return values.Count > MostListed ? $"choose from {listed} and so on" : $"choose from {listed}";
    }
}
