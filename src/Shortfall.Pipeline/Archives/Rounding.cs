namespace Shortfall.Pipeline.Archives;

/// <summary>How far an archived number may lie from the same number computed on another system.</summary>
internal static class Rounding
{
    // Another system's exp and log can differ in the last bit. Reports show eight significant digits at most.
    private const double Relative = 1e-8;
    private const double Absolute = 1e-14;

    public static double Of(double value) => Absolute + (Relative * Math.Abs(value));
}
