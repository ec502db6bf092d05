namespace Shortfall.Studies.Kinds.Tallies;

/// <summary>
/// What a <see cref="Pass"/> keeps of the replications: something small, such as a sum, that can be merged. Each block
/// fills a tally of its own, and these are merged in the order of the blocks, so sums always round alike.
/// </summary>
internal abstract class Tally
{
    /// <summary>
    /// False if it has kept too little to answer. The pass is then made again after <see cref="Widen"/>.
    /// </summary>
    public virtual bool IsConclusive => true;

    /// <summary>Makes an empty tally keep more. After enough calls it must be conclusive for any rows.</summary>
    public virtual void Widen() { }

    /// <summary>Takes in the tally of the replications that follow this one's, and leaves that as it is.</summary>
    /// <param name="later">Of the same type as this one, and made with the same arguments.</param>
    public abstract void Merge(Tally later);
}

/// <summary>A tally that is made of others.</summary>
internal class TallyGroup : Tally
{
    private readonly List<Tally> parts = [];

    public override bool IsConclusive => parts.TrueForAll(part => part.IsConclusive);

    /// <returns>The part.</returns>
    public T Include<T>(T part)
        where T : Tally
    {
        parts.Add(part);
        return part;
    }

    public override void Widen() => parts.ForEach(part => part.Widen());

    public override void Merge(Tally later)
    {
        foreach (var (ours, theirs) in parts.Zip(((TallyGroup)later).parts))
            ours.Merge(theirs);
    }
}
