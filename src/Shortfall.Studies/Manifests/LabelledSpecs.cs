using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Manifests;

/// <summary>Reads <c>label: spec</c> entries. An entry whose spec has a list stands for several.</summary>
internal static class LabelledSpecs
{
    /// <param name="noun">What errors call one of them, such as "method".</param>
    public static List<Labelled<T>> Read<T>(IEnumerable<Entry> entries, SpecReader specs, string noun)
        where T : Component
    {
        List<Labelled<T>> all = [];
        foreach (var (label, spec) in entries)
        {
            if (string.IsNullOrWhiteSpace(label.Value))
                throw label.Error($"a {noun} needs a label");
            var written = SpecReader.At(spec, () => Spec.Parse(spec.Text()));
            foreach (var (chosen, component) in written.Sweep().Zip(specs.Sweep<T>(spec)))
                all.Add(new Labelled<T>(SweptLabel.Of(label.Value, written, chosen), component.Value, spec));
            if (all.Count > Limits.Cells)
                throw spec.Error($"these {noun}s pass the limit of {NumberText.Grouped(Limits.Cells)} cells");
        }

        HashSet<string> labels = [];
        if (all.Find(each => !labels.Add(each.Label)) is { } repeated)
            throw repeated.Element.Error($"two {noun}s have the label '{repeated.Label}'; rename one");
        return all;
    }
}
