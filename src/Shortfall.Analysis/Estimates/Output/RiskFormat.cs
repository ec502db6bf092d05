using Shortfall.Documents.Text;
using Shortfall.Statistics.Estimators;

namespace Shortfall.Analysis.Estimates.Output;

/// <summary>Writes the numbers of one series with the same decimals throughout, so that their points line up.</summary>
internal sealed class RiskFormat
{
    private const int SignificantDigits = 4;

    private readonly string format;

    public RiskFormat(SeriesEstimates series)
    {
        var sizes = series
            .Estimates.Select(each => Math.Abs(each.Estimate.ExpectedShortfall))
            .Where(size => size > 0)
            .Order()
            .ToArray();
        var exponent = sizes.Length == 0 ? 0 : (int)Math.Floor(Math.Log10(sizes[sizes.Length / 2]));
        format = exponent is < -8 or > 14 ? "0.000e0" : $"F{Math.Max(0, SignificantDigits - 1 - exponent)}";
    }

    public Numeral Number(double value) => double.IsFinite(value) ? Numeral.Formatted(value, format) : Numeral.Missing;

    /// <summary>The VaR and the ES.</summary>
    public Numeral[] Numbers(Estimate estimate) => [Number(estimate.ValueAtRisk), Number(estimate.ExpectedShortfall)];

    /// <summary>Empty if the estimate has none.</summary>
    public string Interval(MethodEstimate estimate) =>
        estimate.Interval is null ? "" : $"{Number(estimate.Lower)} to {Number(estimate.Upper)}";
}
