using Shortfall.Graph;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Summarizing;

/// <summary>The true VaR or ES that the methods of one cell are judged against.</summary>
/// <param name="Value">NaN where the truth differs between replications.</param>
/// <param name="Error">The standard error of a truth that was itself simulated; otherwise 0.</param>
/// <param name="Varies">Whether it differs between replications. It is then the summary's last input.</param>
internal sealed record Truth(double Value, double Error = 0, bool Varies = false)
{
    /// <summary>The column of a series of truths that vary.</summary>
    public const string Column = "truth";

    private const Marks MarksOfSignificance = Marks.Best | Marks.BelowNominal | Marks.AboveNominal;

    /// <param name="rows">The same replications of each input.</param>
    public TrueValues In(IReadOnlyList<Frame> rows) => new(Value, Varies ? rows[^1].Column<double>(Column) : null);

    /// <summary>
    /// Summarizes against the truth. If the truth has an error, this summarizes at both ends of its 95% interval too.
    /// How far a number moves between them enters its standard error, and it is significant only if it is at both.
    /// </summary>
    public SummaryTable Summarize(Func<Truth, SummaryTable> summarize)
    {
        var table = summarize(this);
        if (!(Error > 0))
            return table;

        var reach = MonteCarlo.Significant * Error;
        var below = summarize(this with { Value = Value - reach }).Results;
        var above = summarize(this with { Value = Value + reach }).Results;
        for (var i = 0; i < table.Results.Count; i++)
        {
            var result = table.Results[i];
            var inherited = (above[i].Value - below[i].Value) / (2 * MonteCarlo.Significant);
            var doubtful = MarksOfSignificance & ~(below[i].Marks & above[i].Marks);
            table.Results[i] = result with
            {
                Mcse = double.Hypot(result.Mcse, inherited),
                Marks = result.Marks & ~doubtful,
            };
        }

        return table;
    }
}

/// <summary>The truth in each of some rows.</summary>
/// <param name="PerRow">Null if it is <paramref name="Common"/> in all.</param>
internal readonly record struct TrueValues(double Common, double[]? PerRow)
{
    public double At(int row) => PerRow is null ? Common : PerRow[row];
}
