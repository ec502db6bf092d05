using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tables;

/// <summary>A table as templates see it.</summary>
internal sealed class TableView(Table table, int number, string label)
{
    public string Name => table.Name;

    public int Number => number;

    public string Label => label;

    public Phrase Caption => table.Caption;

    public Phrase? Notes => table.Notes.IsEmpty ? null : table.Notes;

    public bool Folded => table.Rows.Count > table.FoldAbove;

    /// <summary>All of it, for a format that scrolls.</summary>
    public Sheet Whole => field ??= Sheet.Of(table);

    /// <summary>Whether the document decides where the table's rows continue on the next page.</summary>
    public bool Flows { get; private init; }

    /// <summary>The same table, for a document that fills its pages.</summary>
    public TableView Flowing => field ??= new TableView(table, number, label) { Flows = true };

    /// <summary>Its parts, for a format that has pages. A table that flows is cut only between columns.</summary>
    public IReadOnlyList<Sheet> Pages =>
        field ??= [.. (Flows ? Pagination.SplitColumns(table) : Pagination.Split(table)).Select(Sheet.Of)];
}
