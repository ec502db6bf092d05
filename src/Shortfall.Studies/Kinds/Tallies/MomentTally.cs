using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Studies.Kinds.Summarizing;

namespace Shortfall.Studies.Kinds.Tallies;

/// <summary>
/// The mean and variance of some terms, with their standard errors. It keeps the sums of the powers of the distances
/// from the mean, which lose no digits when the mean is large, and moves them to the joint mean to merge them.
/// </summary>
internal sealed class MomentTally : Tally
{
    private double sum;
    private double second;
    private double third;
    private double fourth;

    public int Count { get; private set; }

    public Measured Mean =>
        Count == 0 ? Measured.None : new Measured(sum / Count, Math.Sqrt(second / (Count - 1) / Count));

    /// <summary>
    /// The error comes from the fourth moment: the normal-theory one is far too small for heavy tails.
    /// </summary>
    public Measured Variance
    {
        get
        {
            double count = Count;
            var variance = second / (count - 1);
            var varianceOfSquares = fourth / count - variance * variance * (count - 3) / (count - 1);
            return count < 2 ? Measured.None : new Measured(variance, Math.Sqrt(varianceOfSquares / count));
        }
    }

    /// <summary>Takes all terms of one block.</summary>
    [MethodImpl(LaneMath.HotLoop)]
    public void Fill(ReadOnlySpan<double> terms)
    {
        var total = 0.0;
        foreach (var term in terms)
            total += term;
        var mean = total / terms.Length;

        var squares = 0.0;
        var cubes = 0.0;
        var fourthPowers = 0.0;
        foreach (var term in terms)
        {
            var distance = term - mean;
            var square = distance * distance;
            squares += square;
            cubes += square * distance;
            fourthPowers += square * square;
        }

        Set(terms.Length, total, squares, cubes, fourthPowers);
    }

    public override void Merge(Tally later)
    {
        var other = (MomentTally)later;
        if (Count == 0)
        {
            Set(other.Count, other.sum, other.second, other.third, other.fourth);
        }
        else if (other.Count > 0)
        {
            var count = Count + other.Count;
            var total = sum + other.sum;
            var ours = SumsAbout(total / count);
            var theirs = other.SumsAbout(total / count);
            Set(count, total, ours.Second + theirs.Second, ours.Third + theirs.Third, ours.Fourth + theirs.Fourth);
        }
    }

    /// <summary>The sums of the powers of the distances from another centre, by the binomial theorem.</summary>
    private (double Second, double Third, double Fourth) SumsAbout(double centre)
    {
        var shift = sum / Count - centre;
        var square = shift * shift;
        return (
            Second: second + Count * square,
            Third: third + 3 * shift * second + Count * square * shift,
            Fourth: fourth + 4 * shift * third + 6 * square * second + Count * square * square
        );
    }

    private void Set(int count, double total, double squares, double cubes, double fourthPowers)
    {
        Count = count;
        sum = total;
        second = squares;
        third = cubes;
        fourth = fourthPowers;
    }
}
