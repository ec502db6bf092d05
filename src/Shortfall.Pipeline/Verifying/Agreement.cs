using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Verifying;

/// <summary>How the numbers that an archive holds compare with those that have been computed again.</summary>
/// <param name="IsExact">Whether every number is the same to the bit.</param>
/// <param name="Difference">The first difference beyond rounding, in words. Null if there is none.</param>
internal readonly record struct Agreement(bool IsExact, string? Difference)
{
    public static Agreement Exact => new Agreement(IsExact: true, Difference: null);

    public static Agreement Rounded => new Agreement(IsExact: false, Difference: null);

    public bool Holds => Difference is null;

    public static Agreement Differs(string difference) => new Agreement(IsExact: false, difference);

    /// <summary>Whether two numbers differ by no more than another C library could make them.</summary>
    public static bool AreClose(double stored, double fresh)
    {
        if (!double.IsFinite(stored))
            return stored.Equals(fresh);
        return Math.Abs(stored - fresh) <= Rounding.Of(stored);
    }

    /// <summary>The worse of the two. Of two differences, this one is kept.</summary>
    public Agreement And(Agreement other) => new Agreement(IsExact && other.IsExact, Difference ?? other.Difference);
}
