using Shortfall.Graph.Nodes;
using Shortfall.Statistics.Densities;
using Shortfall.Statistics.Distributions;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Density;

/// <summary>Computes one method's curve for one distribution, and its distance from the exact one.</summary>
/// <param name="exact">From <see cref="ExactCurve"/>. The methods of a distribution share it.</param>
internal sealed class DensitySummarizer(
    Distribution distribution,
    DensityMethod method,
    IReadOnlyList<double> points,
    Lazy<double[]> exact,
    ulong seed
) : Summarizer
{
    public const string Density = "density";
    public const string MaxError = "max-error";
    public const string MaxRelativeError = "max-relative-error";

    /// <summary>The exact density at each point, computed when it is first needed.</summary>
    public static Lazy<double[]> ExactCurve(Distribution distribution, IReadOnlyList<double> points) =>
        new(() => [.. points.Select(x => ExactDensity.At(distribution, x))]);

    protected override SummaryTable Summarize(IReplications replications)
    {
        var values = Curve();
        var cell = Cell.Stored(("distribution", distribution));
        var table = new SummaryTable();
        foreach (var (x, value) in points.Zip(values))
            table.Results.Add(ResultOf(cell.With("x", Cell.TextOf(x)), Density, value));
        table.Failures.AddRange(
            FailureCount.OfValues(cell, method.Identity.StoredName, values.ConvertAll(value => value.Reason))
        );

        List<DensityValue> absolute = [];
        List<DensityValue> relative = [];
        foreach (var (value, truth) in values.Zip(exact.Value))
        {
            var distance = Math.Abs(value.Value - truth);
            if (!double.IsFinite(distance))
                continue;
            absolute.Add(new DensityValue(distance, value.Error));
            if (double.IsNormal(truth))
                relative.Add(new DensityValue(distance / truth, value.Error / truth));
        }

        table.Results.Add(ResultOf(cell, MaxError, Largest(absolute)));
        table.Results.Add(ResultOf(cell, MaxRelativeError, Largest(relative)));
        return table;
    }

    private static DensityValue Checked(DensityValue value) =>
        value.Reason is null && !double.IsFinite(value.Value)
            ? DensityValue.Missing("the density is not finite")
            : value;

    private static DensityValue Largest(List<DensityValue> errors) =>
        errors.Count == 0 ? new DensityValue(double.NaN, double.NaN) : errors.MaxBy(error => error.Value);

    private List<DensityValue> Curve()
    {
        if (method.ValidationError(distribution) is { } reason)
            return [.. points.Select(_ => DensityValue.Missing(reason))];
        var density = method.Bind(distribution, seed);
        return [.. points.Select(density).Select(Checked)];
    }

    private Result ResultOf(Cell cell, string metric, DensityValue value) =>
        new(
            cell,
            method.Identity.StoredName,
            metric,
            value.Value,
            value.Error,
            Replications: method.IsRandom ? 1 : 0,
            Failures: 0
        );
}
