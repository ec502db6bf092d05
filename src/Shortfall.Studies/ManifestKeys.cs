using Shortfall.Studies.Kinds;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Steps;

namespace Shortfall.Studies;

/// <summary>The top-level keys of a manifest.</summary>
internal static class ManifestKeys
{
    public const string Kind = "kind";
    public const string Presets = "presets";

    public static IReadOnlyList<ManifestKey> Of(StudyKind kind) =>
        [
            new(Kind, kind.Summary, new ValueSchema.Choice(kind.Name), IsRequired: true),
            new(
                Presets,
                "Named overrides, chosen with --preset.",
                new ValueSchema.Map(Keys: [], new ValueSchema.Map(OfPreset(kind)))
            ),
            .. Overridable(kind, kind.Axes),
        ];

    /// <summary>A preset replaces whole keys, except that it replaces the grid axis by axis.</summary>
    public static IReadOnlyList<ManifestKey> OfPreset(StudyKind kind) =>
        Optional(Overridable(kind, Optional(kind.Axes)));

    private static IReadOnlyList<ManifestKey> Optional(IEnumerable<ManifestKey> keys) =>
        [.. keys.Select(key => key with { IsRequired = false })];

    private static IReadOnlyList<ManifestKey> Overridable(StudyKind kind, IReadOnlyList<ManifestKey> axes) =>
        [
            new("title", "The report's title. The default is the file's name.", new ValueSchema.Text()),
            new("description", "Markdown, shown above the tables.", new ValueSchema.Text()),
            new("seed", "Decides the samples. The default is 1.", new ValueSchema.Integer(0, ulong.MaxValue)),
            ReplicationCounts.Key with
            {
                IsRequired = kind.Simulates,
            },
            new(
                "tail",
                "lower (the default) if the data are returns, upper if they are losses.",
                new ValueSchema.Choice("lower", "upper")
            ),
            new(
                "grid",
                "The study covers every combination of these axes.",
                new ValueSchema.Map(axes),
                IsRequired: true
            ),
            new(
                "methods",
                "What is compared, as 'label: spec' entries.",
                new ValueSchema.Map(Keys: [], new ValueSchema.Spec(kind.MethodType)),
                IsRequired: true
            ),
            new(
                "published",
                "A CSV file of published values to compare with, relative to the manifest.",
                new ValueSchema.Text()
            ),
            .. kind.Simulates ? [Precision.Key] : Array.Empty<ManifestKey>(),
            .. kind.Keys,
            StepReader.Key,
            .. LayoutKeys.Root,
        ];
}
