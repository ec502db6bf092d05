using System.Numerics;

namespace Shortfall.Studies.Kinds.UserMetrics;

/// <summary>
/// The Monte Carlo error of any function of the replications, by balanced repeated replication. The replications are
/// dealt into groups, and each resample has half of the groups twice. The halves are the rows of a Hadamard matrix, so
/// for a mean the result is just the standard error of the groups' means. Unlike a jackknife it also suits quantiles,
/// and unlike a bootstrap it needs no random numbers.
/// </summary>
internal static class HalfSamples
{
    // The error is then itself uncertain by about 9%.
    private const int MostGroups = 64;

    /// <summary>How many copies of each group a resample has. The first has every group once.</summary>
    public static double[][] For(int replications)
    {
        // Sylvester's Hadamard matrices have a power of 2 as their size.
        var groups = 1 << BitOperations.Log2((uint)Math.Min(replications, MostGroups));
        var all = Enumerable.Range(0, groups).ToArray();
        return Array.ConvertAll(all, resample => Array.ConvertAll(all, group => Copies(resample, group)));
    }

    /// <summary>The standard error of the first value. NaN if any is missing, or if there is no other.</summary>
    /// <param name="values">One for each resample.</param>
    public static double ErrorOf(IReadOnlyList<double> values)
    {
        var squares = values.Skip(1).Sum(value => (value - values[0]) * (value - values[0]));
        return Math.Sqrt(squares / (values.Count - 1));
    }

    private static double Copies(int resample, int group)
    {
        if (resample == 0)
            return 1;
        return int.IsEvenInteger(int.PopCount(resample & group)) ? 2 : 0;
    }
}
