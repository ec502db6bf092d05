using Shortfall.Documents;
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

    public static IEnumerable<string> ErrorPlaces => ["beside", "below", "none"];

    public static IReadOnlyList<ManifestKey> Label { get; } =
    [
        new("text", "Plain text.", new ValueSchema.Text(), IsRequired: true),
        new("tex", "LaTeX, which is passed on as it is.", new ValueSchema.Text()),
    ];

    public static IReadOnlyList<ManifestKey> Table { get; } =
    [
        Name,
        new("metrics", "The metrics that it shows.", Words, IsRequired: true),
        Caption,
        new("rows", "The axes, parameters, method or metric that run down, outermost first.", Words),
        new("columns", "The axes, parameters, method or metric that run across, outermost first.", Words),
        new("panels", "The axes, parameters, method or metric that get a panel for each value.", Words),
        new("order", "For an axis, the values that come first.", new ValueSchema.Map(Keys: [], Words)),
        new(
            "percent",
            "The metrics to show in percent. true takes the shares, or all if there is no share.",
            new ValueSchema.Either(new ValueSchema.Flag(), Words)
        ),
        new("errors", "Where the standard errors stand.", new ValueSchema.Choice([.. ErrorPlaces])),
        new("split", "Whether LaTeX may cut it into parts that fit a page.", new ValueSchema.Flag()),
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
            "An axis, method, tail-probability, or a parameter of a distribution or method such as df.",
            new ValueSchema.Text()
        ),
        new("series", "The axes, parameters or method that colour tells apart.", Words),
        new("panels", "The axes, parameters or method that get a panel for each value.", Words),
        Where,
        new("log-x", "Whether the horizontal axis is logarithmic.", new ValueSchema.Flag()),
        new("log-y", "Whether the vertical axis is logarithmic.", new ValueSchema.Flag()),
    ];

    /// <summary>Its other keys are filters.</summary>
    public static IReadOnlyList<ManifestKey> Value { get; } =
    [
        new("metric", "The metric that is quoted.", new ValueSchema.Text(), IsRequired: true),
        Where,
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
        new(
            "labels",
            "What reports call a metric, a method, an axis or one of its values.",
            new ValueSchema.Map(Keys: [], new ValueSchema.Either(new ValueSchema.Text(), new ValueSchema.Map(Label)))
        ),
        new(
            "fragments",
            "The formats of the files in tables/. The default is tex.",
            new ValueSchema.List(new ValueSchema.Choice(DocumentFiles.FragmentFormats))
        ),
    ];

    public static string WordFor(FigureType type) => type.ToString().ToLowerInvariant();
}
