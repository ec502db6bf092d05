namespace Shortfall.Statistics;

/// <summary>The end of a distribution where the losses are. VaR and ES keep the data's own sign in both.</summary>
public enum Tail
{
    /// <summary>Small values are bad, as with returns.</summary>
    Lower,

    /// <summary>Large values are bad, as with losses.</summary>
    Upper,
}

internal static class TailExtensions
{
    /// <summary>The factor that turns a value into a loss, and back.</summary>
    public static double Sign(this Tail tail) => tail == Tail.Upper ? 1 : -1;

    public static Tail Opposite(this Tail tail) => tail == Tail.Upper ? Tail.Lower : Tail.Upper;

    public static string Name(this Tail tail) => tail == Tail.Upper ? "upper" : "lower";
}
