using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Layout;

/// <summary>The keys of a manifest's tables, figures and values.</summary>
internal static class LayoutKeys
{
    public const int MostDigits = 12;

    private static readonly ValueSchema Words = new ValueSchema.List(new ValueSchema.Text());
    private static readonly ManifestKey Name = new(
        "name",
        "The name of its file: letters, digits, - and _.",
        new ValueSchema.Text(),
        IsRequired: true
    );
    private static readonly ManifestKey Caption = new(
        "caption",
        "Plain text, which may quote a value as {{name}}.",
        new ValueSchema.Text()
    );
    private static readonly ManifestKey Where = new(
        "where",
        "Keeps only these values of an axis, or these methods.",
        new ValueSchema.Map(Keys: [], Words)
    );
    private static readonly ManifestKey Digits = new(
        "digits",
        "Decimal places. The default suits each number's error.",
        new ValueSchema.Integer(0, MostDigits)
    );

    public static IReadOnlyList<ManifestKey> Table { get; } =
    [
        Name,
        new("metrics", "The metrics that it shows.", Words, IsRequired: true),
        Caption,
        new("rows", "The axes, method or metric that run down, outermost first.", Words),
        new("columns", "The axes, method or metric that run across, outermost first.", Words),
        Where,
        Digits,
        new("published", "Whether published values stand beside ours.", new ValueSchema.Flag()),
    ];

    public static IReadOnlyList<ManifestKey> Figure { get; } =
    [
        Name,
        new(
            "type",
            "What is drawn. The default is line.",
            new ValueSchema.Choice([.. Enum.GetValues<FigureType>().Select(WordFor)])
        ),
        Caption,
        new("metric", "What a line figure shows.", new ValueSchema.Text()),
        new(
            "x",
            "An axis, method, tail-probability, or a parameter of the distribution such as df.",
            new ValueSchema.Text()
        ),
        new("series", "The axes, or method, that colour tells apart.", Words),
        new("panels", "The axes, or method, that get a panel for each value.", Words),
        Where,
        new("log-x", "Whether the horizontal axis is logarithmic.", new ValueSchema.Flag()),
        new("log-y", "Whether the vertical axis is logarithmic.", new ValueSchema.Flag()),
    ];

    /// <summary>Its other keys are filters.</summary>
    public static IReadOnlyList<ManifestKey> Value { get; } =
    [
        new("metric", "The metric that is quoted.", new ValueSchema.Text(), IsRequired: true),
        new("reduce", "Makes one number of several results.", new ValueSchema.Choice("min", "max", "mean")),
        Digits,
        new("percent", "Whether to write a percentage. The default is true for shares.", new ValueSchema.Flag()),
        new("published", "Whether to quote the published number in place of ours.", new ValueSchema.Flag()),
    ];

    public static IReadOnlyList<ManifestKey> Root { get; } =
    [
        new(
            "finding",
            "One sentence that leads the report and stands in the index. It may quote a value as {{name}}.",
            new ValueSchema.Text()
        ),
        new("tables", "Replaces the kind's default tables.", new ValueSchema.List(new ValueSchema.Map(Table))),
        new("figures", "Replaces the kind's default figures.", new ValueSchema.List(new ValueSchema.Map(Figure))),
        new(
            "values",
            "Single results by name, which the description quotes as {{name}}.",
            new ValueSchema.Map(Keys: [], new ValueSchema.Map(Value, Words))
        ),
    ];

    public static string WordFor(FigureType type) => type.ToString().ToLowerInvariant();
}
