using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.Truths;

/// <summary>One number for a cell's truth: where that differs between replications, its mean over them.</summary>
internal sealed class MeanTruth : TallyGroup
{
    private readonly Truth truth;
    private readonly MomentTally known;
    private readonly Counter unknown;
    private readonly Counter zeros;

    private MeanTruth(Truth truth)
    {
        this.truth = truth;
        known = Include(new MomentTally());
        unknown = Include(new Counter());
        zeros = Include(new Counter());
    }

    /// <summary>The error of a simulated truth is not in it. That is added later, as for any metric.</summary>
    public Measured Measured => truth.Varies ? known.Mean : new Measured(truth.Value, Error: 0);

    public double Value => Measured.Value;

    /// <summary>The replications that have a truth of their own.</summary>
    public int Known => known.Count;

    /// <summary>The replications that should have one, and do not.</summary>
    public int Unknown => (int)unknown.Value;

    public bool IsEverZero => truth.Varies ? zeros.Value > 0 : truth.Value == 0;

    public static MeanTruth Of(Pass pass, Truth truth)
    {
        var scratch = new Scratch();
        return pass.Add(() => new MeanTruth(truth), (tally, block) => tally.Fill(block, scratch));
    }

    private void Fill(RowBlock block, Scratch scratch)
    {
        var values = truth.In(block).PerRow.AsSpan();
        known.Fill(scratch.Finite(values));
        unknown.Value = values.Length - known.Count;
        zeros.Value = values.Count(0.0);
    }
}
