namespace Shortfall.Studies.Kinds.Tallies;

/// <summary>A fixed number of counts.</summary>
internal sealed class Counts(int length) : Tally
{
    private readonly long[] counts = new long[length];

    public ref long this[int index] => ref counts[index];

    public override void Merge(Tally later)
    {
        var other = (Counts)later;
        for (var i = 0; i < counts.Length; i++)
            counts[i] += other.counts[i];
    }
}

/// <summary>A single count.</summary>
internal sealed class Counter : Tally
{
    public long Value { get; set; }

    public override void Merge(Tally later) => Value += ((Counter)later).Value;
}
