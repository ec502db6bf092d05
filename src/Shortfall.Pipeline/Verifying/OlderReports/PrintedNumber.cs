using System.Globalization;
using System.Text.RegularExpressions;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Verifying.OlderReports;

/// <summary>A number as a report prints it, which stands for every value that rounds to it.</summary>
/// <param name="Unit">The worth of its last digit.</param>
/// <param name="IsBound">Whether it follows a "less than" sign.</param>
internal sealed partial record PrintedNumber(string Text, double Value, double Unit, bool IsBound)
{
    /// <summary>Whether it has neither decimals nor a power of ten, and so may be a count.</summary>
    public bool IsWhole => !Text.Contains('.') && !Text.Contains('×');

    /// <summary>How far a value may lie from it, allowing for another system's last bits.</summary>
    public double Reach => (Unit / 2) + Rounding.Of(Value);

    [GeneratedRegex(
        @"(?<bound><)?(?<minus>−|(?<![\w-])-)?"
            + @"(?<digits>([0-9]{1,3}(,[0-9]{3})+(?![0-9])|[0-9]+)(\.(?<decimals>[0-9]+))?)"
            + @"(×10\^(?<exponent>[−-]?[0-9]{1,3}))?",
        RegexOptions.ExplicitCapture
    )]
    public static partial Regex Pattern();

    public static List<PrintedNumber> AllIn(string text) => [.. Pattern().Matches(text).Select(Of)];

    public static PrintedNumber Of(Match match)
    {
        var groups = match.Groups;
        var exponent = groups["exponent"].Success ? groups["exponent"].Value.Replace('−', '-') : "0";
        var size = Parse($"{groups["digits"].Value.Replace(",", "")}e{exponent}");
        return new PrintedNumber(
            match.Value,
            Value: groups["minus"].Success ? -size : size,
            Unit: Math.Pow(10, Parse(exponent) - groups["decimals"].Length),
            IsBound: groups["bound"].Success
        );
    }

    public bool StandsFor(double value) => IsBound ? value < Value : Math.Abs(value - Value) <= Reach;

    /// <summary>Whether one value could be printed in both ways, with more digits or fewer.</summary>
    public bool AgreesWith(PrintedNumber other)
    {
        if (IsBound && other.IsBound)
            return true;
        var (coarse, fine) = IsBound || (Unit >= other.Unit && !other.IsBound) ? (this, other) : (other, this);
        return coarse.StandsFor(fine.Value);
    }

    private static double Parse(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
}
