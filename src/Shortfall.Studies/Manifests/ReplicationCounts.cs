using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Manifests;

/// <summary>The <c>replications</c> key: one number, or a default and other numbers for some sample sizes.</summary>
internal sealed record ReplicationCounts(int Default, IReadOnlyDictionary<int, int> BySampleSize)
{
    // A standard error needs two.
    private const int Min = 2;

    public static ManifestKey Key { get; } =
        new(
            "replications",
            "How many samples to draw for each cell: a number such as 10_000, or { default: 10_000, n=1000: 2000 }.",
            new ValueSchema.Either(
                new ValueSchema.Integer(Min, Limits.Replications),
                new ValueSchema.Map(Keys: [], new ValueSchema.Integer(Min, Limits.Replications))
            )
        );

    public int For(int n) => BySampleSize.GetValueOrDefault(n, Default);

    public static ReplicationCounts Read(Element element)
    {
        if (element is not Mapping mapping)
            return new ReplicationCounts(element.Integer(Min, Limits.Replications), new Dictionary<int, int>());
        Dictionary<int, int> counts = [];
        foreach (var (key, count) in mapping.Entries.Where(entry => entry.Key.Value != "default"))
        {
            var parts = key.Value.Split('=', StringSplitOptions.TrimEntries);
            if (parts.Length != 2 || parts[0] != "n")
                throw key.Error(Suggestion.Unknown("key", key.Value, ["default", "n=SIZE"]));
            var size = (key with { Value = parts[1] }).Integer(1, Limits.SampleSize);
            if (!counts.TryAdd(size, count.Integer(Min, Limits.Replications)))
                throw key.Error("this sample size is listed twice; remove one");
        }

        return new ReplicationCounts(mapping["default"].Integer(Min, Limits.Replications), counts);
    }
}
