using Shortfall.Graph;

namespace Shortfall.Studies.Kinds.Truths;

/// <summary>The true VaR or ES that the methods of one cell are judged against.</summary>
/// <param name="Value">NaN where the truth differs between replications.</param>
/// <param name="Error">The standard error of a truth that was itself simulated; otherwise 0.</param>
/// <param name="Varies">Whether it differs between replications. It is then the summary's last input.</param>
internal sealed record Truth(double Value, double Error = 0, bool Varies = false)
{
    /// <param name="rows">The same replications of each input.</param>
    public TrueValues In(IReadOnlyList<Frame> rows) =>
        new(Value, Varies ? rows[^1].Column<double>(NextDayMeasurement.TruthColumn) : null);
}

/// <summary>The truth in each of some rows.</summary>
/// <param name="PerRow">Null if it is <paramref name="Common"/> in all.</param>
internal readonly record struct TrueValues(double Common, double[]? PerRow)
{
    public double At(int row) => PerRow is null ? Common : PerRow[row];
}
