namespace Shortfall.Statistics.Estimators;

/// <summary>VaR and ES in the data's own sign and unit, or the reason why there are none.</summary>
public readonly record struct Estimate
{
    /// <param name="warning">A constant, so that making an estimate allocates nothing.</param>
    internal Estimate(double valueAtRisk, double expectedShortfall, string? warning = null)
    {
        var isFinite = double.IsFinite(valueAtRisk) && double.IsFinite(expectedShortfall);
        ValueAtRisk = isFinite ? valueAtRisk : double.NaN;
        ExpectedShortfall = isFinite ? expectedShortfall : double.NaN;
        Failure = isFinite ? Failure.None : Failure.NotFinite;
        Warning = warning;
    }

    /// <summary>
    /// The Value at Risk. It is NaN after a failure, except after <see cref="Failure.NoMean"/>: a tail without a mean
    /// has no ES, but it has a VaR.
    /// </summary>
    public double ValueAtRisk { get; private init; }

    /// <summary>The Expected Shortfall; NaN after a failure.</summary>
    public double ExpectedShortfall { get; private init; }

    /// <summary>Why there is no result, or <see cref="Failure.None"/>.</summary>
    public Failure Failure { get; private init; }

    /// <summary>A reason to distrust the result, or null.</summary>
    public string? Warning { get; private init; }

    /// <summary>What a user's script said about a failure, or null. It is kept as the warning, to save space.</summary>
    internal string? Message => Failure == Failure.None ? null : Warning;

    /// <summary>The further named numbers that a user's function has returned, or null.</summary>
    internal IReadOnlyList<(string Name, double Value)>? Extras { get; init; }

    /// <summary>Whether it comes from a user's function that returns only the ES.</summary>
    internal bool LacksValueAtRisk => Failure == Failure.None && double.IsNaN(ValueAtRisk);

    /// <param name="expectedShortfall">A finite number.</param>
    internal static Estimate OfShortfall(double expectedShortfall) =>
        new Estimate() { ValueAtRisk = double.NaN, ExpectedShortfall = expectedShortfall };

    /// <summary>For a tail that has no mean.</summary>
    internal static Estimate WithoutShortfall(double valueAtRisk) =>
        Failed(Failure.NoMean) with
        {
            ValueAtRisk = double.IsFinite(valueAtRisk) ? valueAtRisk : double.NaN,
        };

    internal static Estimate Failed(Failure failure, string? message) => Failed(failure) with { Warning = message };

    internal static Estimate Failed(Failure failure) =>
        new Estimate()
        {
            ValueAtRisk = double.NaN,
            ExpectedShortfall = double.NaN,
            Failure = failure,
        };

    /// <summary>An estimate made on losses, in the sign of data with this tail.</summary>
    internal Estimate InSignOf(Tail tail)
    {
        if (tail == Tail.Upper)
            return this;
        if (Failure == Failure.None)
            return this with { ValueAtRisk = 0 - ValueAtRisk, ExpectedShortfall = 0 - ExpectedShortfall };
        return Failure == Failure.NoMean ? WithoutShortfall(0 - ValueAtRisk) : this;
    }
}
