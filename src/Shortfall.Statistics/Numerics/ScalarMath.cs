namespace Shortfall.Statistics.Numerics;

/// <summary>Functions that must keep their digits near 0. The runtime's <c>LogP1</c> and <c>ExpM1</c> do not.</summary>
internal static class ScalarMath
{
    /// <summary>log(1 + x).</summary>
    public static double Log1P(double x)
    {
        var rounded = 1 + x;
        return rounded is > 0 and < 4 ? Math.Log(rounded) + (x - (rounded - 1)) / rounded : Math.Log(rounded);
    }

    /// <summary>eˣ − 1.</summary>
    public static double ExpM1(double x)
    {
        if (Math.Abs(x) > 0.5)
            return Math.Exp(x) - 1;
        var half = Math.Tanh(x / 2);
        return 2 * half / (1 - half);
    }
}
