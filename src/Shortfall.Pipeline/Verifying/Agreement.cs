namespace Shortfall.Pipeline.Verifying;

/// <summary>How what an archive holds compares with what has been computed again.</summary>
/// <param name="IsExact">Whether every number is the same to the bit.</param>
/// <param name="Difference">The first difference that makes the archive fail, in words. Null if there is none.</param>
/// <param name="Doubt">
/// Why something is unconfirmed though it is no failure, in words that follow the file's name. Null if nothing is.
/// </param>
internal readonly record struct Agreement(bool IsExact, string? Difference = null, string? Doubt = null)
{
    public static Agreement Exact => new Agreement(IsExact: true);

    public static Agreement Rounded => new Agreement(IsExact: false);

    /// <summary>For a number that may be zero in theory, and may as well be a very small one that is wrong.</summary>
    public static Agreement Noise =>
        Rounded with
        {
            Doubt = "has a number that comes out otherwise, but is as good as zero beside the others of its kind",
        };

    public bool Holds => Difference is null;

    public bool HasNoise => Doubt == Noise.Doubt;

    public static Agreement Differs(string difference) => new Agreement(IsExact: false, difference);

    public static Agreement Doubtful(string doubt) => Exact with { Doubt = doubt };

    /// <param name="rounding">The distance up to which they are the same number.</param>
    /// <param name="noise">The distance up to which nothing can be said.</param>
    public static Agreement OfNumbers(double stored, double fresh, double rounding, double noise = 0)
    {
        if (stored.Equals(fresh))
            return Exact;
        var distance = Math.Abs(stored - fresh);
        if (distance <= rounding)
            return Rounded;
        return distance <= noise ? Noise : OfUnequal(stored, fresh);
    }

    public static Agreement OfUnequal(object? stored, object? fresh) =>
        Differs(FormattableString.Invariant($"is {stored}, and comes out as {fresh}"));

    /// <summary>Says where in a frame the difference is, if there is one.</summary>
    public Agreement At(string column, int row) => Holds ? this : Differs($"{column} in row {row} {Difference}");

    /// <summary>The worse of the two. Of two differences, this one is kept. Of two doubts, noise is worse.</summary>
    public Agreement And(Agreement other) =>
        new Agreement(
            IsExact && other.IsExact,
            Difference ?? other.Difference,
            Doubt is null || other.HasNoise ? other.Doubt : Doubt
        );
}
