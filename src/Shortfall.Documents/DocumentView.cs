using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;

namespace Shortfall.Documents;

/// <summary>
/// A document as templates see it, with its tables and figures numbered. Users' templates rely on the names of the
/// public properties, which docs/templates.md lists.
/// </summary>
internal sealed class DocumentView
{
    private readonly Document document;
    private readonly List<TableView> allTables = [];

    public DocumentView(Document document)
    {
        this.document = document;
        Figures = [.. document.Figures.Select((figure, index) => figure.View(index + 1, Label("fig", figure.Name)))];

        // Tables are numbered as they are added, so these statements are in reading order.
        Tallies = [.. document.LeadingTables.Select(Add)];
        Tables = [.. document.Tables.Select(Add)];
        if (document.Failures is not null)
            Failures = Add(document.Failures);
        if (document.Published is var (agree, inconclusive, total, summary, sources, tables))
            Published = new PublishedView(agree, inconclusive, total, summary, sources, [.. tables.Select(Add)]);
        Methods = Add(document.Methods);
    }

    public Phrase Name => document.Name;

    public Phrase Title => document.Title;

    public Phrase Headline => document.Headline;

    public IReadOnlyList<Phrase> Details => document.Details;

    public MarkdownText? Description => document.Description;

    public IReadOnlyList<TableView> Tallies { get; }

    public IReadOnlyList<FigureView> Figures { get; }

    public IReadOnlyList<TableView> Tables { get; }

    public TableView? Failures { get; }

    public PublishedView? Published { get; }

    public IReadOnlyList<Setting> Settings => document.Settings;

    public TableView Methods { get; }

    public IReadOnlyList<Quote> Values => document.Values;

    internal IReadOnlyList<TableView> AllTables => allTables;

    private string Label(string prefix, string name) => $"{prefix}:{Document.SafeName(document.Name)}:{name}";

    private TableView Add(Table table)
    {
        var view = new TableView(table, number: allTables.Count + 1, Label("tab", table.Name));
        allTables.Add(view);
        return view;
    }
}

/// <summary>A <see cref="PublishedSection"/> as templates see it.</summary>
internal sealed record PublishedView(
    int Agree,
    int Inconclusive,
    int Total,
    Phrase Summary,
    Phrase Sources,
    IReadOnlyList<TableView> Tables
);
