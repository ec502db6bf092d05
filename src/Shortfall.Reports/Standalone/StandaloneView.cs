using Shortfall.Graph.Code;
using Shortfall.Reports.Figures;
using Shortfall.Reports.Tables;
using Shortfall.Reports.Text;

namespace Shortfall.Reports.Standalone;

/// <summary>A standalone report as templates see it: with the properties of <see cref="Report"/>.</summary>
internal sealed class StandaloneView
{
    private readonly StandaloneReport report;
    private readonly List<TableView> allTables = [];

    public StandaloneView(StandaloneReport report)
    {
        this.report = report;

        // Tables are numbered as they are added, so these statements are in reading order.
        Tallies = AddTables(report.LeadingTables);
        Tables = AddTables(report.Tables);
        Methods = AddTable(report.Methods);
        Figures = [.. report.Figures.Select(ViewOf)];
    }

    public Phrase Title => report.Title;

    public Phrase Headline => report.Headline;

    public IReadOnlyList<Phrase> Details => report.Details;

    public IReadOnlyList<TableView> Tallies { get; }

    public IReadOnlyList<FigureView> Figures { get; }

    public IReadOnlyList<TableView> Tables { get; }

    public IReadOnlyList<Setting> Settings => report.Settings;

    public TableView Methods { get; }

    /// <summary>Null, as are <see cref="Failures"/> and <see cref="Published"/>: only studies have them.</summary>
    public MarkdownText? Description { get; }

    public TableView? Failures { get; }

    public PublishedSection? Published { get; }

    internal IReadOnlyList<TableView> AllTables => allTables;

    private FigureView ViewOf(Figure figure, int index) =>
        new FigureView(figure, number: index + 1, label: $"fig:{report.Name}:{figure.Name}");

    private List<TableView> AddTables(IEnumerable<ReportTable> tables) =>
        [.. tables.Where(table => table.Rows.Count > 0).Select(AddTable)];

    private TableView AddTable(ReportTable table)
    {
        var view = new TableView(table, number: allTables.Count + 1, label: $"tab:{report.Name}:{table.Name}");
        allTables.Add(view);
        return view;
    }
}
