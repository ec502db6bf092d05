using System.Runtime.CompilerServices;

namespace Shortfall.Statistics.Intervals.Resampling;

internal static class LaneExtensions
{
    /// <summary>The largest lane. None may be NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(this Lanes x)
    {
        var four = Vector256.MaxNative(x.GetLower(), x.GetUpper());
        var two = Vector128.MaxNative(four.GetLower(), four.GetUpper());

        // Processors disagree on the larger of 0 and −0; adding zero hides that.
        return double.MaxNative(two[0], two[1]) + 0.0;
    }
}
