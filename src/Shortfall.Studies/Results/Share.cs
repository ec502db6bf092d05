using System.Globalization;
using Shortfall.Documents.Text;

namespace Shortfall.Studies.Results;

internal static class Share
{
    /// <summary>In percentage points, to one decimal.</summary>
    public static Numeral Points(double share) => Numeral.Formatted(InPercent(share, decimals: 1), "0.0");

    /// <summary>Such as 97.5%.</summary>
    public static Numeral Percent(double share) => Points(share).FollowedBy("%");

    /// <summary>
    /// Rounds before it scales, so that prose has the digits of the table: 0.8805 and 88.05 need not round the same
    /// way.
    /// </summary>
    public static double InPercent(double share, int decimals) =>
        100
        * double.Parse(share.ToString($"F{decimals + 2}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
