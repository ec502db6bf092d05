using Shortfall.Studies.Kinds.Summarizing;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>
/// A metric's value together with its influence function, which says how one replication's error moves the value. A
/// paired comparison gets its standard error from that.
/// </summary>
/// <param name="Shape">Times <paramref name="Slope"/>, it is the influence function but for a constant.</param>
internal readonly record struct Score(Measured Measured, Func<double, double> Shape, double Slope = 1)
{
    public double Influence(double error) => Slope * Shape(error);

    /// <summary>The score of a function of this one, by the delta method.</summary>
    /// <param name="value">The function's value.</param>
    /// <param name="slope">Its derivative.</param>
    public Score Transform(double value, double slope) =>
        new(new Measured(value, Math.Abs(slope) * Measured.Error), Shape, slope * Slope);

    public Score Root()
    {
        var root = Math.Sqrt(Measured.Value);
        return Transform(root, slope: root > 0 ? 0.5 / root : 0);
    }

    public Score Magnitude() => Measured.Value < 0 ? Transform(-Measured.Value, slope: -1) : this;
}
