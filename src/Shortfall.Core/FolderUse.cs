namespace Shortfall.Core;

/// <summary>
/// What a <see cref="ReportFolder"/> is used for. A folder has one use, since a write removes every listed file that it
/// does not want. The use of a folder shows in the names that its listing has.
/// </summary>
public sealed class FolderUse
{
    // Each folder of this use has one of these files.
    private readonly string[] marks;

    private FolderUse(string description, params string[] marks)
    {
        Description = description;
        this.marks = marks;
    }

    public static FolderUse Study { get; } = new("the report of a study", "summary.json");

    public static FolderUse Index { get; } = new("the index of the studies' reports", "README.md", "index.html");

    public static FolderUse Estimate { get; } = new("the report of 'shortfall estimate'", "figures/series-1.svg");

    public static FolderUse Backtest { get; } = new("the report of 'shortfall backtest'", "figures/forecasts-1.svg");

    public string Description { get; }

    /// <summary>Null if the names do not tell.</summary>
    public static FolderUse? Of(IEnumerable<string> names)
    {
        // A study comes first, because its manifest can give a figure any name.
        FolderUse[] uses = [Study, Index, Estimate, Backtest];
        return Array.Find(uses, use => names.Intersect(use.marks).Any());
    }
}
