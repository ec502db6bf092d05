using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Summarizing;

/// <summary>
/// Finds out what a summary does next, without reading a block. It runs the summary on the totals that are known, and
/// stops it at the first pass that has none.
/// </summary>
internal sealed class Replay : IReplications
{
    private readonly SummaryRows rows;
    private readonly TotalOfPass totalOf;
    private int pass;

    private Replay(SummaryRows rows, TotalOfPass totalOf)
    {
        this.rows = rows;
        this.totalOf = totalOf;
    }

    /// <summary>Gives the total of each pass in turn, or null if it is not known.</summary>
    /// <param name="pass">From 0.</param>
    public delegate double[]? TotalOfPass(int pass, Func<IEnumerable<double[]>, double[]> merge);

    /// <summary>
    /// Finds the first pass that has no total, and returns its function for reducing a block. Null if every pass has
    /// a total.
    /// </summary>
    public static Func<RowBlock, double[]>? NextPass(SummaryRows rows, TotalOfPass totalOf)
    {
        try
        {
            rows.Summary.Run(new Replay(rows, totalOf));
            return null;
        }
        catch (UnknownTotalException unknown)
        {
            return unknown.Reduce;
        }
    }

    public IEnumerable<RowBlock> Blocks => rows.Blocks.Select(rows.Read);

    public Frame ReadWhole() => rows.ReadWhole();

    public double[] Reduce(Func<RowBlock, double[]> reduce, Func<IEnumerable<double[]>, double[]> merge) =>
        totalOf(pass++, merge) ?? throw new UnknownTotalException(reduce);

    private sealed class UnknownTotalException(Func<RowBlock, double[]> reduce) : Exception
    {
        public Func<RowBlock, double[]> Reduce => reduce;
    }
}
