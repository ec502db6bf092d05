using System.Globalization;
using Shortfall.Documents.Text;

namespace Shortfall.Documents.Figures;

/// <summary>Finds round numbers at which a scale could have its ticks, and labels them.</summary>
internal static class RoundTicks
{
    private static readonly int[] RoundMultiples = [1, 2, 5];

    // From fine to coarse: which multiples of a power of ten get a tick, and in every how many decades.
    private static readonly (int[] Multiples, int Stride)[] LogPatterns =
    [
        (RoundMultiples, 1),
        ([1, 3], 1),
        ([1], 1),
        ([1], 2),
        ([1], 3),
        ([1], 5),
        ([1], 10),
        ([1], 50),
    ];

    /// <summary>Sets of ticks, the best first.</summary>
    public static IEnumerable<List<double>> Candidates(Scale scale)
    {
        var linear = Linear(scale.Min, scale.Max);
        if (!scale.Log)
            return linear;

        // Within a decade, linear ticks are better than one or two logarithmic ones.
        var spansDecade = scale.Max / scale.Min > 9;
        return Logarithmic(scale.Min, scale.Max).Where(ticks => ticks.Count >= 3 || spansDecade).Concat(linear);
    }

    /// <summary>
    /// On a linear scale all labels have the same decimals. One extreme value makes all of them scientific.
    /// </summary>
    public static List<Tick> Label(List<double> values, bool log)
    {
        var hasExtreme = values.Exists(value => value != 0 && Math.Abs(value) is < 1e-4 or >= 1e6);
        if (hasExtreme)
            return values.ConvertAll(value => new Tick(value, Scientific(value)));

        var mostDecimals = values.Max(Decimals);
        return values.ConvertAll(value => new Tick(value, Plain(value, log ? Decimals(value) : mostDecimals)));
    }

    private static IEnumerable<List<double>> Linear(double min, double max)
    {
        var finest = Numeral.Magnitude(max - min) - 1;
        for (var exponent = finest; exponent <= finest + 1; exponent++)
        {
            foreach (var multiple in RoundMultiples)
                yield return Steps(min, max, multiple, exponent);
        }
    }

    /// <summary>The values between min and max at steps of multiple × 10^exponent.</summary>
    private static List<double> Steps(double min, double max, int multiple, int exponent)
    {
        var step = TimesPowerOfTen(multiple, exponent);
        var first = Math.Ceiling(min / step);
        var last = Math.Floor(max / step);
        var count = Math.Max(0, (int)(last - first) + 1);
        return [.. Enumerable.Range(0, count).Select(index => TimesPowerOfTen((first + index) * multiple, exponent))];
    }

    private static IEnumerable<List<double>> Logarithmic(double min, double max)
    {
        var firstDecade = Numeral.Magnitude(min);
        var decades = Enumerable.Range(firstDecade, Numeral.Magnitude(max) - firstDecade + 1).ToList();
        var wholeDecadesOnly = max / min >= (min < 1e-4 ? 100 : 1000);
        foreach (var (multiples, stride) in LogPatterns)
        {
            if (wholeDecadesOnly && multiples.Length > 1)
                continue;
            var values = decades
                .Where(decade => decade % stride == 0)
                .SelectMany(decade => multiples.Select(multiple => TimesPowerOfTen(multiple, decade)));
            yield return [.. values.Where(value => value >= min && value <= max)];
        }
    }

    // Parsing gives the double nearest to the decimal number, which a product with Math.Pow may miss.
    private static double TimesPowerOfTen(double mantissa, int exponent) =>
        double.Parse(FormattableString.Invariant($"{mantissa}e{exponent}"), CultureInfo.InvariantCulture);

    private static int Decimals(double value)
    {
        var parts = value.ToString("0.########", CultureInfo.InvariantCulture).Split('.');
        return parts.Length == 2 ? parts[1].Length : 0;
    }

    private static Phrase Plain(double value, int decimals) =>
        value == 0 ? "0" : Numeral.Minus(value.ToString($"N{decimals}", CultureInfo.InvariantCulture));

    private static Phrase Scientific(double value)
    {
        if (value == 0)
            return "0";
        var exponent = Numeral.Magnitude(value);
        var mantissa = Math.Round(value / TimesPowerOfTen(1, exponent), 4);
        var power = Numeral.PowerOfTen(exponent);
        return mantissa == 1 ? power : Plain(mantissa, Decimals(mantissa)) + "×" + power;
    }
}
