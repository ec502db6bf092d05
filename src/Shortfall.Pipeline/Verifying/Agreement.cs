namespace Shortfall.Pipeline.Verifying;

/// <summary>How the numbers that an archive holds compare with those that have been computed again.</summary>
/// <param name="IsExact">Whether every number is the same to the bit.</param>
/// <param name="Difference">The first difference beyond rounding, in words. Null if there is none.</param>
internal readonly record struct Agreement(bool IsExact, string? Difference)
{
    // Another system's exp and log can differ in the last bit. Reports show eight significant digits at most.
    public const double RelativeRounding = 1e-8;
    private const double AbsoluteRounding = 1e-14;

    public static Agreement Exact => new Agreement(IsExact: true, Difference: null);

    public static Agreement Rounded => new Agreement(IsExact: false, Difference: null);

    public bool Holds => Difference is null;

    public static Agreement Differs(string difference) => new Agreement(IsExact: false, difference);

    /// <summary>Whether two numbers differ by no more than another C library could make them.</summary>
    public static bool AreClose(double stored, double fresh)
    {
        if (!double.IsFinite(stored))
            return stored.Equals(fresh);
        return Math.Abs(stored - fresh) <= RoundingOf(stored);
    }

    /// <summary>How far another C library could move this number.</summary>
    public static double RoundingOf(double value) => AbsoluteRounding + (RelativeRounding * Math.Abs(value));

    /// <summary>The worse of the two. Of two differences, this one is kept.</summary>
    public Agreement And(Agreement other) => new Agreement(IsExact && other.IsExact, Difference ?? other.Difference);
}
