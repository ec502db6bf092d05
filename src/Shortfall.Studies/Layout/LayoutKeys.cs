using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Layout;

/// <summary>The keys of a manifest's tables, figures and values.</summary>
internal static class LayoutKeys
{
    public const int MostDigits = 12;

    private static readonly Shape Words = new Shape.List(new Shape.Text());
    private static readonly Key Name = new("name", "The name of its file: letters, digits, - and _.", new Shape.Text(), true);
    private static readonly Key Caption = new("caption", "Plain text, which may quote a value as {{name}}.", new Shape.Text());
    private static readonly Key Where = new("where", "Keeps only these values of an axis, or these methods.", new Shape.Map([], Words));
    private static readonly Key Digits =
        new("digits", "Decimal places. The default suits each number's error.", new Shape.Integer(0, MostDigits));

    public static IReadOnlyList<Key> Table { get; } =
    [
        Name,
        new("metrics", "The metrics that it shows.", Words, true),
        Caption,
        new("rows", "The axes, method or metric that run down, outermost first.", Words),
        new("columns", "The axes, method or metric that run across, outermost first.", Words),
        Where,
        Digits,
        new("published", "Whether published values stand beside ours.", new Shape.Flag()),
    ];

    public static IReadOnlyList<Key> Figure { get; } =
    [
        Name,
        new("type", "What is drawn. The default is line.", new Shape.Choice([.. Enum.GetValues<FigureType>().Select(WordFor)])),
        Caption,
        new("metric", "What a line figure shows.", new Shape.Text()),
        new("x", "An axis, method, tail-probability, or a parameter of the distribution such as df.", new Shape.Text()),
        new("series", "The axes, or method, that colour tells apart.", Words),
        new("panels", "The axes, or method, that get a panel for each value.", Words),
        Where,
        new("log-x", "Whether the horizontal axis is logarithmic.", new Shape.Flag()),
        new("log-y", "Whether the vertical axis is logarithmic.", new Shape.Flag()),
    ];

    /// <summary>Its other keys are filters.</summary>
    public static IReadOnlyList<Key> Value { get; } =
    [
        new("metric", "The metric that is quoted.", new Shape.Text(), true),
        new("reduce", "Makes one number of several results.", new Shape.Choice("min", "max", "mean")),
        Digits,
        new("percent", "Whether to write a percentage. The default is true for shares.", new Shape.Flag()),
        new("published", "Whether to quote the published number in place of ours.", new Shape.Flag()),
    ];

    public static IReadOnlyList<Key> Root { get; } =
    [
        new("tables", "Replaces the kind's default tables.", new Shape.List(new Shape.Map(Table))),
        new("figures", "Replaces the kind's default figures.", new Shape.List(new Shape.Map(Figure))),
        new("values", "Single results by name, which the description quotes as {{name}}.", new Shape.Map([], new Shape.Map(Value, Words))),
    ];

    public static string WordFor(FigureType type) => type.ToString().ToLowerInvariant();
}
