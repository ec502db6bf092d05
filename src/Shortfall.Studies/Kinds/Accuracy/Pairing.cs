using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>The estimators that are compared on one generator.</summary>
/// <param name="Baseline">The one of them with which each other is compared, if any.</param>
internal sealed record Lineup(IReadOnlyList<Estimator> Estimators, Estimator? Baseline);

/// <summary>
/// The keys <c>pairs</c> and <c>baseline</c>, which say who is compared with whom on which generator.
/// </summary>
internal sealed class Pairing
{
    private readonly MethodSet<Estimator> methods;
    private readonly List<Labelled<Estimator>> baselines;
    private readonly Dictionary<string, List<string>> familiesOfLabel = [];

    public Pairing(Mapping root, MethodSet<Estimator> methods, Grid grid)
    {
        this.methods = methods;
        baselines = [.. (root.Find(BaselineKey.Name)?.Items() ?? []).Select(methods.Find)];
        if (root.Find(PairsKey.Name) is not { } pairs)
            return;
        var known = grid.GeneratorsOfList().Select(generator => Family.Of(generator.ToString())).Distinct().ToList();
        foreach (var (label, families) in pairs.AsMapping().Entries)
        {
            var named = methods.FindAll(label);
            var chosen = families.Items().Select(family => family.Choice("family of the grid", known)).ToList();
            foreach (var method in named)
                familiesOfLabel[method.Label] = chosen;
        }
    }

    public static ManifestKey BaselineKey { get; } =
        new(
            "baseline",
            "The label of the method that the others are compared with, sample by sample.",
            new ValueSchema.List(new ValueSchema.Text())
        );

    public static ManifestKey PairsKey { get; } =
        new(
            "pairs",
            "Limits methods to some families, as 'label: family' entries.",
            new ValueSchema.Map(Keys: [], Others: new ValueSchema.List(new ValueSchema.Text()))
        );

    public bool HasBaseline => baselines.Count > 0;

    public string BaselineLabels => string.Join(", ", baselines.Select(method => method.Label));

    /// <summary>If the manifest lists several baselines, the first that the cell has is used.</summary>
    public Lineup LineupFor(DataGenerator generator)
    {
        var family = Family.Of(generator.ToString());
        var estimators = methods.Distinct(Applies);
        var baseline = baselines.Find(Applies)?.Value.Identity.StoredName;
        return new Lineup(estimators, estimators.Find(estimator => estimator.Identity.StoredName == baseline));

        bool Applies(Labelled<Estimator> method) =>
            methods.IsInGrid(method)
            && (!familiesOfLabel.TryGetValue(method.Label, out var families) || families.Contains(family));
    }
}
