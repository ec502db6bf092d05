using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>
/// Compares a score of one method with a score of its partner on the same samples. The standard error comes from the
/// differences of their influences, and is known once the pass has run.
/// </summary>
internal sealed class Contrast(double value, MomentTally influences)
{
    public Measured Measured => new(value, influences.Mean.Error);

    /// <summary>Our score minus theirs.</summary>
    public static Contrast Difference(Pass pass, ErrorReader reader, ErrorSet pair, Score ours, Score theirs) =>
        new(ours.Measured.Value - theirs.Measured.Value, Influences(pass, reader, pair, ours, theirs));

    /// <summary>Our score over theirs, with the delta method's error.</summary>
    public static Contrast Ratio(Pass pass, ErrorReader reader, ErrorSet pair, Score ours, Score theirs)
    {
        var divisor = theirs.Measured.Value;
        var ratio = ours.Measured.Value / divisor;

        // To first order, a/b moves as a/divisor minus b·ratio/divisor does.
        var ourShare = ours.Transform(value: 0, slope: 1 / divisor);
        var theirShare = theirs.Transform(value: 0, slope: ratio / divisor);
        return new Contrast(ratio, Influences(pass, reader, pair, ourShare, theirShare));
    }

    private static MomentTally Influences(Pass pass, ErrorReader reader, ErrorSet pair, Score ours, Score theirs)
    {
        return pass.Add(() => new MomentTally(), Fill);

        void Fill(MomentTally moments, RowBlock block)
        {
            var terms = reader.Read(block, pair);
            var theirErrors = reader.ReadPartner(block, pair);
            for (var i = 0; i < terms.Length; i++)
                terms[i] = ours.Influence(terms[i]) - theirs.Influence(theirErrors[i]);
            moments.Fill(terms);
        }
    }
}
