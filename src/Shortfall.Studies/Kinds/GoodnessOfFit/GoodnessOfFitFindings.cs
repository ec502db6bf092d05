using System.Globalization;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;
using static Shortfall.Studies.Kinds.GoodnessOfFit.GoodnessOfFitMetrics;

namespace Shortfall.Studies.Kinds.GoodnessOfFit;

/// <summary>Says whether the tests hold their size, and whether each gains or loses power from the smallest sample to the largest.</summary>
/// <param name="significance">The one at which powers are compared.</param>
internal sealed class GoodnessOfFitFindings(IReadOnlyList<Result> results, string significance, int smallest, int largest)
{
    private readonly List<Result> sizes = [.. results.Where(result => result.Metric == Size.Name && !double.IsNaN(result.Value))];

    public static IReadOnlyList<string> ValueNames => ["sizes", "sizes-within-error"];

    private int SizesWithinError => sizes.Count(size => size.Marks == Marks.None);

    public Findings Conclude()
    {
        var byAlternative = Trends().GroupBy(trend => trend.Last.Cell[AlternativeAxis]).ToList();
        List<string> sentences = [.. byAlternative.Select(trends => smallest < largest ? Movement(trends) : Standing(trends))];
        sentences.AddRange(byAlternative.SelectMany(Shortcomings));
        sentences.Add(Calibration());
        return new(
            sentences[0],
            sentences[1..],
            byAlternative.Count > 0 && smallest < largest ? [TallyOf(byAlternative)] : [],
            new Dictionary<string, string>
            {
                ["sizes"] = NumberText.Grouped(sizes.Count),
                ["sizes-within-error"] = NumberText.Grouped(SizesWithinError),
            });
    }

    private static string Range(IEnumerable<Result> powers) => string.Join(
        " to ",
        new[] { powers.Min(power => power.Value), powers.Max(power => power.Value) }
            .Select(share => share.ToString("0.0%", CultureInfo.InvariantCulture)).Distinct());

    private static string Under(int count, int nulls) => nulls == 1 ? "" : $" under {(count == nulls ? "all" : $"{count} of")} {nulls} nulls";

    private static string Series(IEnumerable<string> clauses) =>
        clauses.ToList() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : clauses.Single();

    private static double Nominal(Result result) => double.Parse(result.Cell[SignificanceAxis], CultureInfo.InvariantCulture);

    private IEnumerable<Trend> Trends() =>
        from power in results
        where power.Metric == Power.Name && power.Cell[SignificanceAxis] == significance && !double.IsNaN(power.Value)
        group power by (power.Cell.With("n", ""), power.Method) into curve
        let first = curve.FirstOrDefault(power => power.Cell["n"] == Cell.TextOf(smallest))
        let last = curve.FirstOrDefault(power => power.Cell["n"] == Cell.TextOf(largest))
        where first is not null && last is not null
        select new Trend(first, last);

    private string Movement(IGrouping<string, Trend> trends)
    {
        var clauses = trends.GroupBy(trend => trend.Last.Method).Select(own =>
        {
            var (gains, losses, nulls) = (own.Count(trend => trend.Gains), own.Count(trend => trend.Loses), own.Count());
            return $"“{own.Key}” " + (gains, losses) switch
            {
                (0, 0) => "shows no change",
                (_, 0) => $"gains power{Under(gains, nulls)}",
                (0, _) => $"loses power{Under(losses, nulls)}",
                _ => $"loses power{Under(losses, nulls)} (it gains under {gains})",
            };
        });
        return $"Against {trends.Key}, as n grows from {NumberText.Grouped(smallest)} to {NumberText.Grouped(largest)}, {Series(clauses)}.";
    }

    private string Standing(IGrouping<string, Trend> trends)
    {
        var clauses = trends.Select(trend => trend.Last).GroupBy(power => power.Method).Select(own => $"“{own.Key}” rejects {Range(own)}");
        return $"Of samples from {trends.Key}, at significance {significance}, {Series(clauses)}.";
    }

    private IEnumerable<string> Shortcomings(IGrouping<string, Trend> trends) =>
        from trend in trends
        group trend.Last by trend.Last.Method into own
        let biased = own.Where(power => Nominal(power) - power.Value > MonteCarlo.Significant * power.Mcse).ToList()
        where biased.Count > 0
        select $"At n = {NumberText.Grouped(largest)}, “{own.Key}” rejects {trends.Key} less often than a true null"
            + $"{Under(biased.Count, own.Count())}: {Range(biased)} of samples at significance {significance}.";

    private string Calibration()
    {
        if (sizes.Count == 0)
            return "No test could be calibrated.";
        var farthest = sizes.Max(size => Math.Abs(size.Value - Nominal(size)) / size.Mcse).ToString("0.0", CultureInfo.InvariantCulture);
        return $"{NumberText.Grouped(SizesWithinError)} of {NumberText.Grouped(sizes.Count)} sizes are within 1.96 standard errors of the "
            + $"significance, as about 95% should be; the farthest is {farthest} away.";
    }

    private Tally TallyOf(List<IGrouping<string, Trend>> byAlternative) => new(
        "power-trends",
        $"Power at significance {significance} over the null distributions, and under how many it rises or falls significantly",
        ["Alternative", "Method", $"n = {NumberText.Grouped(smallest)}", $"n = {NumberText.Grouped(largest)}", "Rises", "Falls"],
        [
            .. from trends in byAlternative
               from own in trends.GroupBy(trend => trend.Last.Method)
               select (IReadOnlyList<string>)
               [
                   trends.Key,
                   own.Key,
                   Range(own.Select(trend => trend.First)),
                   Range(own.Select(trend => trend.Last)),
                   NumberText.Grouped(own.Count(trend => trend.Gains)),
                   NumberText.Grouped(own.Count(trend => trend.Loses)),
               ],
        ]);

    /// <summary>One test's power at the smallest and the largest sample size, whose samples are independent.</summary>
    private sealed record Trend(Result First, Result Last)
    {
        public bool Gains => Last.Value - First.Value > Noise;

        public bool Loses => First.Value - Last.Value > Noise;

        private double Noise => MonteCarlo.Significant * double.Hypot(First.Mcse, Last.Mcse);
    }
}
