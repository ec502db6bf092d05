namespace Shortfall.Pipeline.Archives;

/// <summary>
/// How far an archived number may lie from the same number computed on another system, whose exp and log can differ in
/// the last bit. Every allowance is a share of something recomputed in the same unit, so none depends on the units.
/// </summary>
internal static class Rounding
{
    // Reports show eight significant digits at most.
    private const double ShareOfValue = 1e-8;

    // If every replication is off by that share, their mean is off by about this share of its standard error.
    private const double ShareOfError = 1e-6;

    private const double LastBits = 1e-14;

    public static double Of(double value) => Share(ShareOfValue, value);

    /// <summary>For a simulated number, which may be a small difference of large ones.</summary>
    public static double Of(double value, double monteCarloError) =>
        Math.Max(Of(value), Share(ShareOfError, monteCarloError));

    /// <summary>What arithmetic on numbers of this size can leave of a number that is zero in theory.</summary>
    public static double NoiseBeside(double size) => Share(LastBits, size);

    /// <summary>The median size of those that are finite and not zero, which a few huge ones cannot move.</summary>
    public static double TypicalSize(IEnumerable<double> numbers)
    {
        var sizes = numbers.Where(number => double.IsFinite(number) && number != 0).Select(Math.Abs).Order().ToList();
        return sizes.Count == 0 ? 0 : sizes[sizes.Count / 2];
    }

    private static double Share(double share, double size) => double.IsFinite(size) ? share * Math.Abs(size) : 0;
}
