namespace Shortfall.Graph.Store;

/// <summary>Where the artifacts of one stage lie in a store, and what their files call them.</summary>
/// <param name="Folder">The name of their folder, below that of the format.</param>
/// <param name="Noun">The value of <c>shortfall.artifact</c> in their Parquet files.</param>
internal sealed record Shelf(Stage Stage, string Folder, string Noun)
{
    public static IReadOnlyList<Shelf> All { get; } =
    [
        new(Stage.Simulate, "series", "series"),
        new(Stage.Summarize, "summaries", "summary"),
        new(Stage.Steps, "steps", "step"),
        new(Stage.Render, "receipts", "receipt"),
    ];

    public static Shelf Of(Stage stage) => All[(int)stage];
}
