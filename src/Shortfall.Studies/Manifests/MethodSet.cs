using Shortfall.Statistics;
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
    private readonly List<Labelled<T>> ofManifest;
    private readonly HashSet<string> labelsInGrid;
    private readonly bool isCheckedElsewhere;

    public MethodSet(Element methods, SpecReader specs, Grid grid)
    {
        if (methods is not Mapping { Entries: { Count: > 0 } entries })
            throw methods.Error("expected one 'label: spec' entry for each method, such as 'plain: historical'");
        var all = LabelledSpecs.Read<T>(entries, specs, noun: "method");
        HashSet<string> labels = [.. all.Select(method => method.Label)];
        ofManifest = all;
        labelsInGrid = grid.Element.Find(Grid.MethodsKey.Name) is { } named ? ReadLabels(named) : labels;
        isCheckedElsewhere = grid.IsDerived;
        All = all.FindAll(IsInGrid);
    }

    /// <summary>Those of the grid, in the manifest's order. Two labels may have the same spec.</summary>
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

    public bool IsInGrid(Labelled<T> method) => labelsInGrid.Contains(method.Label);

    /// <summary>The method whose label another key of the manifest gives. The grid need not have it.</summary>
    public Labelled<T> Find(Element label)
    {
        var chosen = label.Choice("method label", ofManifest.Select(method => method.Label));
        return ofManifest.First(method => method.Label == chosen);
    }

    /// <summary>As <see cref="Find"/>, but the label of an entry with a list stands for all of its methods.</summary>
    public IReadOnlyList<Labelled<T>> FindAll(Element label)
    {
        var swept = ofManifest.Where(method => SweptLabel.IsFrom(label.Text(), method.Label)).ToList();
        var isExact = ofManifest.Any(method => method.Label == label.Text());
        return isExact || swept.Count == 0 ? [Find(label)] : swept;
    }

    /// <summary>Refuses the manifest at the first method that has a validation error.</summary>
    public void Validate(Func<T, string?> validationError)
    {
        if (isCheckedElsewhere)
            return;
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

    private HashSet<string> ReadLabels(Element list)
    {
        if (list is Mapping)
            throw list.Error("a grid lists the labels of its methods; their specs go under the manifest's 'methods'");
        var labels = list.Items().SelectMany(FindAll, (element, method) => new Located<string>(method.Label, element));
        return [.. Grid.Checked(list, labels).Select(label => label.Value)];
    }
}
