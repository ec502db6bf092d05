using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>One result in a figure.</summary>
/// <param name="Along">Its value on the abscissa, as text.</param>
internal sealed record Dot(string Along, Result Result, Metric Metric)
{
    private const double StandardErrors = 1.96;

    /// <summary>X is 0 if the abscissa is not numeric.</summary>
    public Point Point { get; } = new(Numeral.TryParse(Along, out var x) ? x : 0, Result.Value);

    /// <summary>Whether the value or its standard error does not settle.</summary>
    public bool IsUnreliable => (Result.Marks & (Marks.DoesNotSettle | Marks.InfiniteError)) != 0;

    public bool HasError =>
        Result.Mcse > 0 && double.IsFinite(Result.Value + Result.Mcse) && (Result.Marks & Marks.DoesNotSettle) == 0;

    /// <summary>The lower end of its error bar.</summary>
    public Point Lower => Shifted(-StandardErrors);

    /// <summary>The upper end of its error bar.</summary>
    public Point Upper => Shifted(StandardErrors);

    /// <summary>The value that it should have, such as the confidence of a coverage; null if there is none.</summary>
    public double? Nominal
    {
        get
        {
            if (Metric.NominalAxis is null)
                return null;
            return Numeral.TryParse(Result.Cell[Metric.NominalAxis], out var nominal) ? nominal : null;
        }
    }

    private Point Shifted(double errors)
    {
        var y = Result.Value + (errors * Result.Mcse);
        return Point with { Y = Metric.IsShare ? Math.Clamp(y, 0, 1) : y };
    }
}
