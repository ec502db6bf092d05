using System.Text.RegularExpressions;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Layout;

/// <summary>Reads a manifest's <c>labels</c>, and finds what each of its keys stands for.</summary>
internal sealed partial class LabelReader
{
    // Everything that can have a label, by the spelling that all its spellings share.
    private readonly ILookup<string, LabelTarget> nameable;
    private readonly Dictionary<string, List<string>> namesByDimension = [];

    private LabelReader(StudyOutline outline)
    {
        List<(string Name, LabelTarget Target)> all = [];
        Axis[] axes = [.. outline.Axes, Axis.OfMethods(outline.Methods), Axis.OfMetrics(outline.Metrics)];
        foreach (var axis in axes)
            Add(axis);
        foreach (var parameter in SpecParameter.AllOf(outline))
            Add(parameter.ToAxis(outline));
        nameable = all.ToLookup(entry => SharedSpelling(entry.Name), entry => entry.Target);

        void Add(Axis axis)
        {
            var values = axis.Values.Where(value => value != "").ToList();
            var names = values.Union(values.Select(Family.Of)).ToList();
            namesByDimension[axis.Name] = names;
            all.Add((axis.Name, new LabelTarget(axis.Name, Value: "")));
            all.AddRange(names.Select(name => (name, new LabelTarget(axis.Name, name))));
        }
    }

    public static Dictionary<LabelTarget, Phrase> Read(Element? labels, StudyOutline outline)
    {
        Dictionary<LabelTarget, Phrase> read = [];
        if (labels is null)
            return read;

        var reader = new LabelReader(outline);
        foreach (var (key, value) in labels.AsMapping().Entries)
        {
            var label = ReadLabel(value);
            foreach (var target in reader.TargetsOf(key))
            {
                if (!read.TryAdd(target, label))
                    throw key.Error($"'{key.Value}' has a label already; give it one");
            }
        }

        return read;
    }

    private static string SharedSpelling(string name) =>
        NumberText.TryParse(name, out double number) ? NumberText.Format(number) : SpecArguments.Normalised(name);

    private static Phrase ReadLabel(Element element)
    {
        if (element is not Mapping)
            return Phrase.Label(ReadText(element), tex: null);
        var label = element.AsMapping(LayoutKeys.Label);
        var tex = label.Find("tex");
        return Phrase.Label(ReadText(label["text"]), tex is null ? null : ReadTex(tex));
    }

    private static string ReadText(Element element)
    {
        var text = element.Text().Trim();
        return text == "" ? throw element.Error("a label needs some text") : text;
    }

    /// <summary>Refuses the slips that would break the table or figure around the label.</summary>
    private static string ReadTex(Element element)
    {
        var tex = ReadText(element).ReplaceLineEndings(" ");
        if (tex.Any(char.IsControl))
            throw element.Error("within double quotes YAML takes a backslash for an escape; use single quotes");

        var signs = EscapedSign().Replace(tex, "");
        var special = signs.FirstOrDefault(sign => sign is '%' or '&' or '#');
        if (special != '\0')
            throw element.Error($"in LaTeX, write \\{special} for {special}");
        if (signs.Count('{') != signs.Count('}') || signs.Count('$') % 2 == 1 || signs.EndsWith('\\'))
            throw element.Error("this LaTeX leaves a brace, a $ or a command unfinished");
        return tex;
    }

    [GeneratedRegex(@"\\.")]
    private static partial Regex EscapedSign();

    /// <summary>A key labels all that has its name. As <c>DIMENSION=VALUE</c> it labels one thing.</summary>
    private List<LabelTarget> TargetsOf(Scalar key)
    {
        var targets = nameable[SharedSpelling(key.Value)].ToList();
        if (targets.Count > 0)
            return targets;

        var parts = key.Value.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts is [var dimension, var value] && namesByDimension.TryGetValue(dimension, out var values))
        {
            var named = nameable[SharedSpelling(value)];
            targets = [.. named.Where(target => target.Dimension == dimension && target.Value != "")];
            return targets.Count > 0 ? targets : throw key.Error(FilterReader.NoSuchValue(value, dimension, values));
        }

        var known = namesByDimension.Values.SelectMany(names => names).Concat(namesByDimension.Keys).Distinct();
        throw key.Error(FilterReader.NoSuchValue(key.Value, "metric, method, axis or value", [.. known]));
    }
}
