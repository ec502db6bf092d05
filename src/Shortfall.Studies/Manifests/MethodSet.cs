using Shortfall.Statistics;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Manifests;

/// <summary>A method under the label that the manifest gives it.</summary>
/// <param name="Element">Its spec in the manifest, for errors.</param>
internal sealed record Labelled<T>(string Label, T Value, Element Element)
    where T : Component;

/// <summary>A manifest's <c>methods</c>: the estimators, intervals or tests that a study compares.</summary>
internal sealed class MethodSet<T>
    where T : Component
{
    /// <param name="noun">What errors call one of them.</param>
    public MethodSet(Element methods, SpecReader specs, string noun = "method")
    {
        if (methods is not Mapping { Entries: { Count: > 0 } entries })
            throw methods.Error("expected one 'label: spec' entry for each method, such as 'plain: historical'");
        List<Labelled<T>> all = [];
        foreach (var (label, spec) in entries)
        {
            if (string.IsNullOrWhiteSpace(label.Value))
                throw label.Error($"a {noun} needs a label");
            var written = SpecReader.At(spec, () => Spec.Parse(spec.Text()));
            foreach (var (chosen, method) in written.Sweep().Zip(specs.Sweep<T>(spec)))
                all.Add(new Labelled<T>(SweptLabel.Of(label.Value, written, chosen), method.Value, spec));
            if (all.Count > Limits.Cells)
                throw spec.Error($"these {noun}s pass the limit of {NumberText.Grouped(Limits.Cells)} cells");
        }

        HashSet<string> labels = [];
        if (all.Find(method => !labels.Add(method.Label)) is { } repeated)
            throw repeated.Element.Error($"two {noun}s have the label '{repeated.Label}'; rename one");
        All = all;
    }

    /// <summary>In the manifest's order. Two labels may have the same spec.</summary>
    public IReadOnlyList<Labelled<T>> All { get; }

    /// <summary>The labels and specs, as a report lists them.</summary>
    public IReadOnlyList<Method> Outline =>
        [.. All.Select(method => new Method(method.Label, method.Value.ToString()))];

    /// <summary>
    /// What there is to compute: each method once, in an order of its own, so that reordering or relabelling the
    /// manifest's methods runs nothing again.
    /// </summary>
    public List<T> Distinct(Func<Labelled<T>, bool>? isWanted = null) =>
        [
            .. All.Where(method => isWanted?.Invoke(method) ?? true)
                .Select(method => method.Value)
                .DistinctBy(method => method.Identity.StoredName)
                .OrderBy(method => method.Identity.StoredName, StringComparer.Ordinal),
        ];

    /// <summary>The method whose label another key of the manifest gives.</summary>
    public Labelled<T> Find(Element label)
    {
        var chosen = label.Choice("method label", All.Select(method => method.Label));
        return All.First(method => method.Label == chosen);
    }

    /// <summary>As <see cref="Find"/>, but the label of an entry with a list stands for all of its methods.</summary>
    public IReadOnlyList<Labelled<T>> FindAll(Element label)
    {
        var swept = All.Where(method => SweptLabel.IsFrom(label.Text(), method.Label)).ToList();
        var isExact = All.Any(method => method.Label == label.Text());
        return isExact || swept.Count == 0 ? [Find(label)] : swept;
    }

    /// <summary>Refuses the manifest at the first method that has a validation error.</summary>
    public void Validate(Func<T, string?> validationError)
    {
        foreach (var method in All)
        {
            if (validationError(method.Value) is { } cause)
                throw method.Element.Error(cause);
        }
    }

    /// <summary>Refuses the manifest at the first method that cannot be used at one of the levels.</summary>
    public void Validate(IEnumerable<Level> levels, Func<T, Level, string?> validationError) =>
        Validate(method =>
            levels.Select(level => validationError(method, level)).FirstOrDefault(cause => cause is not null)
        );
}
