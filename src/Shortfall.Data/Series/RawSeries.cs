using Shortfall.Data.Tables;

namespace Shortfall.Data.Series;

/// <summary>One column in one group of rows, before it is known what its numbers are.</summary>
internal sealed record RawSeries(string Name, NumberColumn Numbers, RowGroup Group)
{
    public Column Column => Numbers.Column;

    /// <summary>What a message calls it.</summary>
    public string Quoted => Group.Label is null ? Column.Quoted : $"series {UserText.Quote(Name)}";

    /// <summary>The rows that have a number, oldest first.</summary>
    public int[] FilledRows()
    {
        var rows = Group.Rows;
        bool IsFilled(int row) => !double.IsNaN(Numbers.Values[row]);
        return Array.TrueForAll(rows, IsFilled) ? rows : Array.FindAll(rows, IsFilled);
    }

    public double[] ValuesIn(int[] rows) => Array.ConvertAll(rows, row => Numbers.Values[row]);
}
