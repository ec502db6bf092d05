using Shortfall.Statistics.Numerics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Distributions;

/// <summary>The sum of two independent variables. Its exact values come from <see cref="SumIntegrals"/>.</summary>
internal sealed class Sum(Distribution x, Distribution y) : Distribution
{
    // Lazy, because drawing samples and checking a manifest need no quantile.
    private readonly Lazy<SumIntegrals> integrals = new(() => new SumIntegrals(new Summand(x), new Summand(y)));

    public static Definition Definition { get; } =
        new(
            "sum",
            "The sum of two independent variables",
            [Parameter.Nested<Distribution>("x"), Parameter.Nested<Distribution>("y")],
            Create
        );

    public Distribution X => x;

    public Distribution Y => y;

    /// <inheritdoc cref="SumIntegrals.IsRegular"/>
    public bool IsRegular => integrals.Value.IsRegular;

    /// <inheritdoc cref="SumIntegrals.HasUsableDensity"/>
    public bool HasUsableDensity => integrals.Value.HasUsableDensity;

    internal override int NestedIntegrals => 1 + Math.Max(x.NestedIntegrals, y.NestedIntegrals);

    public override double Density(double x) => double.IsInfinity(x) ? 0 : integrals.Value.Density(x);

    public override double Probability(double x, Tail tail) =>
        double.IsInfinity(x) ? Y.Probability(x, tail) : integrals.Value.Probability(x, tail);

    public override double Quantile(double probability, Tail tail)
    {
        CheckProbability(probability);
        if (probability > 0.5)
            return Quantile(1 - probability, tail.Opposite());
        if (!integrals.Value.IsRegular)
            return BracketedQuantile(probability, tail);
        var search = new QuantileSearch(Probability, Density, End, integrals.Value.Centre, integrals.Value.Width);
        return search.Find(probability, tail);
    }

    public override double TailIndex(Tail tail) => Math.Min(x.TailIndex(tail), y.TailIndex(tail));

    // In this form, the quantile's rounding error cancels to first order.
    internal override double TailMean(double probability, Tail tail)
    {
        var quantile = Quantile(probability, tail);
        if (!double.IsFinite(quantile))
            return quantile;
        var excess = integrals.Value.MeanExcess(quantile, probability, tail);
        var distanceToEnd = Math.Abs(End(tail) - quantile);
        return quantile + tail.Sign() * Math.Clamp(excess, 0, distanceToEnd);
    }

    internal override double End(Tail tail) => x.End(tail) + y.End(tail);

    internal override void Fill(ref RandomStream random, Span<Lanes> values)
    {
        Span<Lanes> more = stackalloc Lanes[Variates.ScratchVectors];
        x.Fill(ref random, values);
        for (var start = 0; start < values.Length; start += more.Length)
        {
            var count = Math.Min(more.Length, values.Length - start);
            y.Fill(ref random, more[..count]);
            for (var i = 0; i < count; i++)
                values[start + i] += more[i];
        }
    }

    private static Sum Create(Arguments given)
    {
        var first = Checked(given, "x");
        var second = Checked(given, "y");
        if (first is Sum left && second is Sum right && !left.HasUsableDensity && !right.HasUsableDensity)
        {
            throw given.Error(
                "y",
                "the exact values cannot be computed: both summands are sums with a density that is too sharp"
            );
        }

        return new Sum(first, second);
    }

    private static Distribution Checked(Arguments given, string name)
    {
        var part = given.Nested<Distribution>(name);
        if (!part.IsContinuous)
            throw given.Error(name, $"a summand must have a density, and {part} has none");
        if (part.NestedIntegrals > 1)
            throw given.Error(name, $"{part} cannot be a summand: the exact values would be triple integrals");
        return part;
    }

    /// <summary>Slower than Newton's method, but it needs no density, and works at any scale.</summary>
    private double BracketedQuantile(double probability, Tail tail)
    {
        // The sum is beyond the outer bound only if a summand is beyond its part of it, and is beyond the inner bound
        // whenever both are.
        var outer = x.Quantile(probability / 2, tail) + y.Quantile(probability / 2, tail);
        var inner = x.Quantile(Math.Sqrt(probability), tail) + y.Quantile(Math.Sqrt(probability), tail);
        return BracketedRoot.Find(total => Math.Log(Probability(total, tail) / probability), outer, inner);
    }
}
