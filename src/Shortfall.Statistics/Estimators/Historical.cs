using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Estimators;

/// <summary>Averages of the worst values. The rules differ in how many they take, which is where published studies disagree.</summary>
internal sealed class Historical(string rule, int type, bool strict) : TailEstimator
{
    private const string ShortTail = "the tail holds less than one value, so this is just the worst one";

    public static Definition Definition { get; } = new(
        "historical",
        "Average of the worst values",
        [
            Parameter.Choice("rule", ["weighted", "floor", "floor-plus-one", "quantile", "indicator"], "weighted"),
            Parameter.Integer("type", 1, 9, 7),
            Parameter.Flag("strict", false),
        ],
        given => given.Text("rule") != "quantile" && (given.Integer("type") != 7 || given.Flag("strict"))
            ? throw given.Error(given.Flag("strict") ? "strict" : "type", "type and strict apply only to rule=quantile")
            : new Historical(given.Text("rule"), given.Integer("type"), given.Flag("strict")));

    private enum Averaging
    {
        /// <summary>A fixed, perhaps fractional, number of values.</summary>
        Fixed,
        AtOrBeyond,
        Beyond,

        /// <summary>The values beyond the quantile, over m instead of their number.</summary>
        BeyondOverTailCount,
    }

    internal override TailRule Prepare(int n, IReadOnlyList<Level> levels) => new Rule([.. levels.Select(level => CutAt(n, level))]);

    private Cut CutAt(int n, Level level)
    {
        var m = level.TailCount(n);
        var (averaging, position) = rule switch
        {
            "weighted" => (Averaging.Fixed, m),
            "floor" => (Averaging.Fixed, Math.Floor(m)),
            "floor-plus-one" => (Averaging.Fixed, Math.Floor(m) + 1),
            "quantile" => (strict ? Averaging.Beyond : Averaging.AtOrBeyond, QuantilePosition(n, 1 - level.Value)),
            _ => (Averaging.BeyondOverTailCount, QuantilePosition(n, 1 - level.Value)),
        };
        return new(averaging, (int)position, (double)(position % 1), (double)m);
    }

    // Hyndman and Fan's nine definitions, as a rank counted from the worst value, so that the two tails mirror each other.
    private decimal QuantilePosition(int n, decimal p) => Math.Clamp(
        type switch
        {
            1 => Math.Ceiling(n * p),
            2 => n * p % 1 == 0 ? n * p + 0.5m : Math.Ceiling(n * p),
            3 => Math.Round(n * p, MidpointRounding.ToEven),
            4 => n * p,
            5 => n * p + 0.5m,
            6 => (n + 1) * p,
            7 => (n - 1) * p + 1,
            8 => ((3m * n + 1) * p + 1) / 3,
            _ => (n + 0.25m) * p + 0.375m,
        },
        1,
        n);

    /// <summary>Where the tail ends: <paramref name="Fraction"/> of the way from the value of rank <paramref name="Whole"/> to the next.</summary>
    private readonly record struct Cut(Averaging Averaging, int Whole, double Fraction, double TailCount)
    {
        public int Depth => Fraction > 0 ? Whole + 1 : Whole;

        public Estimate Evaluate(ReadOnlySpan<double> worst)
        {
            if (Depth == 0)
                return Estimate.Failed(Failure.TooFewValues);
            var last = worst[Depth - 1];
            var warning = TailCount < 1 ? ShortTail : null;
            if (Averaging == Averaging.Fixed)
                return new(last, (Sum(worst[..Whole]) + Fraction * last) / (Whole + Fraction), warning);

            var above = worst[Whole - 1];
            var count = Whole;
            if (above == last && Averaging == Averaging.AtOrBeyond)
            {
                while (count < worst.Length && worst[count] == last)
                    count++;
            }
            else if (above == last)
            {
                while (count > 0 && worst[count - 1] == last)
                    count--;
            }

            var divisor = Averaging == Averaging.BeyondOverTailCount ? TailCount : count;
            return count == 0
                ? Estimate.Failed(Failure.TooFewValues)
                : new(above + Fraction * (last - above), Sum(worst[..count]) / divisor, warning);
        }

        private static double Sum(ReadOnlySpan<double> values)
        {
            var sum = 0.0;
            foreach (var value in values)
                sum += value;
            return sum;
        }
    }

    private sealed class Rule(Cut[] cuts) : TailRule
    {
        public override int Depth { get; } = cuts.Max(cut => cut.Depth);

        public override void Evaluate(ReadOnlySpan<double> worst, Span<Estimate> estimates)
        {
            for (var i = 0; i < cuts.Length; i++)
                estimates[i] = cuts[i].Evaluate(worst);
        }
    }
}
