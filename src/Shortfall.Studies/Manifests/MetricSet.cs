using Shortfall.Scripts.Components;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Manifests;

/// <summary>What the key <c>metrics</c> asks for: built-in metrics by their name, and the user's own.</summary>
/// <param name="Names">Of both, in the manifest's order.</param>
internal sealed record MetricSet(IReadOnlyList<string> Names, IReadOnlyList<NamedMetric> Own)
{
    private const int LongestName = 50;

    public static MetricSet None { get; } = new(Names: [], Own: []);

    public static ManifestKey Key { get; } =
        new(
            "metrics",
            "Further metrics: a list of built-in ones, or 'name: script(...)' entries. Among those, write 'sd: sd'.",
            new ValueSchema.Either(
                new ValueSchema.List(new ValueSchema.Text()),
                new ValueSchema.Map(
                    Keys: [],
                    new ValueSchema.Either(new ValueSchema.Spec(typeof(UserMetric)), new ValueSchema.Text())
                )
            )
        );

    /// <summary>The user's own, as reports know them.</summary>
    public IEnumerable<Metric> Outline => Own.Select(metric => new Metric(metric.Name, metric.Name, metric.Goal));

    /// <param name="builtIn">The metrics of the manifest's kind.</param>
    public static MetricSet Read(Manifest manifest, IReadOnlyList<Metric> builtIn)
    {
        var given = manifest.Root.Find(Key.Name);
        if (given is null)
            return None;
        var known = builtIn.Select(metric => metric.Name).ToList();
        if (given is not Mapping mapping)
            return new MetricSet([.. given.Items().Select(item => item.Choice("metric", known)).Distinct()], Own: []);

        List<NamedMetric> own = [];
        foreach (var (name, value) in mapping.Entries)
        {
            if (value.Text().Contains('(', StringComparison.Ordinal))
            {
                CheckName(name, taken: known.Concat(own.Select(metric => metric.Name)));
                own.Add(new NamedMetric(name.Value, manifest.Specs.One<UserMetric>(value), value.Place));
            }
            else if (value.Choice("metric", known) != name.Value)
            {
                throw name.Error($"a built-in metric keeps its name; write '{value.Text()}: {value.Text()}'");
            }
        }

        return new MetricSet([.. mapping.Entries.Select(entry => entry.Key.Value)], own);
    }

    /// <param name="most">The most replications that a cell may come to have.</param>
    /// <param name="place">That of a user's metric.</param>
    public static void CheckRows(int most, Place place)
    {
        if (most > Limits.MetricRows)
        {
            throw place.Error(
                $"a script's metric gets all replications of a cell at once, so there may be {Limits.MetricRows:N0} "
                    + $"at most, not {most:N0}"
            );
        }
    }

    private static void CheckName(Scalar name, IEnumerable<string> taken)
    {
        var text = name.Value;
        var isPlain = text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');
        if (!isPlain || text.Length is 0 or > LongestName)
            throw name.Error($"a metric's name is made of 1 to {LongestName} letters a to z, digits, - and _");
        if (taken.FirstOrDefault(other => other.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } namesake)
            throw name.Error($"there is a metric '{namesake}' already; give this one another name");
    }
}
