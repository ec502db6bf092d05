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

    public int Largest => BySampleSize.Values.Append(Default).Max();

    public int For(int n) => BySampleSize.GetValueOrDefault(n, Default);

    /// <summary>
    /// The manifest's keys, with each count of replications doubled so many times, but not beyond a limit.
    /// </summary>
    public static Mapping Doubled(Mapping root, int times, int limit)
    {
        var counts = root[Key.Name];
        Element doubled = counts is Mapping bySize
            ? new Mapping([.. bySize.Entries.Select(entry => entry with { Value = Double(entry.Value) })], counts.Place)
            : Double(counts);
        return root.With(
            new Mapping([new Entry(new Scalar(Key.Name, IsPlain: true, counts.Place), doubled)], root.Place)
        );

        Scalar Double(Element count)
        {
            var value = Math.Min((long)count.Integer(Min, Limits.Replications) << times, limit);
            return new Scalar(NumberText.Format((int)value), IsPlain: true, count.Place);
        }
    }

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
