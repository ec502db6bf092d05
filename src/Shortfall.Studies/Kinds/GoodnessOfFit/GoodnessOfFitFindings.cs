using System.Globalization;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.GoodnessOfFit.GoodnessOfFitMetrics;

namespace Shortfall.Studies.Kinds.GoodnessOfFit;

/// <summary>Says how each test's power moves as samples grow, and whether the tests hold their size.</summary>
/// <param name="significance">The one at which powers are compared.</param>
internal sealed class GoodnessOfFitFindings(IReadOnlyList<Result> results, string significance)
{
    private readonly List<Result> sizes =
    [
        .. results.Where(result => result.Metric == Size.Name && !double.IsNaN(result.Value)),
    ];

    public static IReadOnlyList<string> ValueNames => ["sizes", "sizes-within-error"];

    private string SizesWithinError => NumberText.Grouped(sizes.Count(size => size.Marks == Marks.None));

    public Findings Conclude()
    {
        var byAlternative = results
            .Where(result =>
                result.Metric == GoodnessOfFitMetrics.Power.Name && result.Cell[SignificanceAxis] == significance
            )
            .Where(power => !double.IsNaN(power.Value))
            .GroupBy(power => power.Cell[AlternativeAxis])
            .ToList();
        List<string> sentences =
        [
            .. byAlternative.Select(powers =>
                OnCurves(powers).Count > 0 ? DescribeTrends(powers.Key, OnCurves(powers)) : DescribePowers(powers)
            ),
            .. byAlternative.SelectMany(DescribeBiasedTests),
            DescribeSizes(),
        ];
        return new Findings(
            sentences[0],
            sentences[1..],
            CountTables: [],
            new Dictionary<string, string>
            {
                ["sizes"] = NumberText.Grouped(sizes.Count),
                ["sizes-within-error"] = SizesWithinError,
            }
        );
    }

    private static int N(Result result) => int.Parse(result.Cell["n"], CultureInfo.InvariantCulture);

    private static string Null(Result result) => result.Cell["distribution"];

    // Reports turn a spec with parameters into symbols, but cannot tell a bare name from an ordinary word.
    private static string Named(string spec) => spec.Contains('(') ? spec : char.ToUpperInvariant(spec[0]) + spec[1..];

    private static double ErrorsAboveNominal(Result rate) =>
        (rate.Value - double.Parse(rate.Cell[SignificanceAxis], CultureInfo.InvariantCulture)) / rate.Mcse;

    private static string Percent(double share) => share.ToString("0.0%", CultureInfo.InvariantCulture);

    // Bonferroni's bound, for a difference that is picked as the largest of several.
    private static double BonferroniBound(int choices) => -StandardNormal.Quantile(0.025 / Math.Max(1, choices));

    /// <summary>The powers of the methods and nulls that have more than one sample size.</summary>
    private static List<Result> OnCurves(IEnumerable<Result> powers) =>
        [
            .. powers
                .GroupBy(power => (power.Method, Null(power)))
                .Where(curve => curve.Count() > 1)
                .SelectMany(curve => curve),
        ];

    private static string DescribeTrends(string alternative, List<Result> powers)
    {
        var clauses = powers.GroupBy(power => power.Method).Select(CommonestTrend);
        var smallest = NumberText.Grouped(powers.Min(N));
        var largest = NumberText.Grouped(powers.Max(N));
        return $"Against {Named(alternative)}, as n grows from {smallest} to {largest}: {string.Join("; ", clauses)}.";
    }

    /// <summary>How one method's power moves under most of the nulls.</summary>
    private static string CommonestTrend(IGrouping<string, Result> powers)
    {
        var trends = powers.GroupBy(Null).Select(curve => Trend([.. curve.OrderBy(N)])).ToList();
        var (trend, count) = trends.CountBy(each => each).MaxBy(same => same.Value);
        var share = trends.Count > 1 ? $" ({count} of {trends.Count} nulls)" : "";
        return $"“{powers.Key}” {trend}{share}";
    }

    private static string RangeOf(IEnumerable<Result> powers)
    {
        var least = Percent(powers.Min(power => power.Value));
        var most = Percent(powers.Max(power => power.Value));
        return least == most ? least : $"{least} to {most}";
    }

    // Each sample size has its own samples, so the powers are independent.
    private static string Trend(List<Result> curve)
    {
        var lowest = curve.MinBy(power => power.Value)!;
        return (Exceeds(curve[0], lowest), Exceeds(curve[^1], lowest)) switch
        {
            (true, true) => $"loses power up to n = {NumberText.Grouped(N(lowest))}, then gains",
            (true, false) => "loses power",
            (false, true) => "gains power",
            _ => "shows no change",
        };

        bool Exceeds(Result high, Result low) =>
            high.Value - low.Value > BonferroniBound(curve.Count - 1) * double.Hypot(high.Mcse, low.Mcse);
    }

    private string DescribePowers(IGrouping<string, Result> powers)
    {
        var clauses = powers.GroupBy(power => power.Method).Select(own => $"“{own.Key}” rejects {RangeOf(own)}");
        return $"Of samples from {Named(powers.Key)}, at significance {significance}: {string.Join("; ", clauses)}.";
    }

    /// <summary>Names each test whose power against this alternative falls significantly below its size.</summary>
    private IEnumerable<string> DescribeBiasedTests(IGrouping<string, Result> powers)
    {
        foreach (var own in powers.GroupBy(power => power.Method))
        {
            var biased = own.Where(power => ErrorsAboveNominal(power) < -BonferroniBound(own.Count()));
            var lowest = biased.MinBy(power => power.Value);
            if (lowest is null)
                continue;
            yield return $"“{own.Key}” can reject {Named(powers.Key)} less often than a true null: "
                + $"at worst {Percent(lowest.Value)} of samples at significance {significance}, "
                + $"with n = {NumberText.Grouped(N(lowest))} and the critical value of {Null(lowest)}.";
        }
    }

    private string DescribeSizes()
    {
        if (sizes.Count == 0)
            return "No test could be calibrated.";
        var farthest = sizes
            .Max(size => Math.Abs(ErrorsAboveNominal(size)))
            .ToString("0.0", CultureInfo.InvariantCulture);
        return $"{SizesWithinError} of {NumberText.Grouped(sizes.Count)} sizes are within 1.96 standard errors "
            + $"of the significance, as about 95% should be; the farthest is {farthest} away.";
    }
}
