using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tables;

/// <summary>A table as templates see it.</summary>
internal sealed class TableView(Table table, int number, string label)
{
    private readonly Table printed = table.ErrorsBelow ? ErrorRows.Add(table) : table;

    public string Name => table.Name;

    public int Number => number;

    public string Label => label;

    public Phrase Caption => table.Caption;

    public Phrase? Notes => table.Notes.IsEmpty ? null : table.Notes;

    public bool Folded => !Alone && table.Rows.Count > table.FoldAbove;

    /// <summary>Whether it is written to a file of its own, for another document to include and number.</summary>
    public bool Alone { get; private init; }

    /// <summary>All of it, for a format that scrolls.</summary>
    public Sheet Whole => field ??= Sheet.Of(printed);

    /// <summary>Whether the document decides where the table's rows continue on the next page.</summary>
    public bool Flows { get; private init; }

    /// <summary>The same table, for a document that fills its pages.</summary>
    public TableView Flowing => field ??= new TableView(table, number, label) { Flows = true };

    /// <summary>Its parts, for a format that has pages. A table that flows is cut only between columns.</summary>
    public IReadOnlyList<Sheet> Pages =>
        field ??= [.. (Flows ? Pagination.SplitColumns(printed) : Pagination.Split(printed)).Select(Sheet.Of)];

    internal TableView AsFragment() => new(table, number, label) { Alone = true };

    internal string ToCsv() => TableCsv.Of(table);
}
