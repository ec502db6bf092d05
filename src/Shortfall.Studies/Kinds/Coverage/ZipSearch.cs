using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.Coverage;

/// <summary>
/// Finds the intervals of a zip plot: some of them, from the best centred to the worst. They are evenly spaced in that
/// ranking, so the share of them that miss is the share of all intervals that do.
/// </summary>
/// <remarks>
/// While the candidates are too many to hold, a pass counts them by the next bits of their sort key, and keeps for
/// each line the bucket that has its rank. The last pass collects and sorts what is left.
/// </remarks>
internal sealed class ZipSearch
{
    private const int MostLines = 100;
    private const int MostCandidates = 2 * RowBlock.Size;
    private const int KeyBits = 96;
    private const int BitsPerPass = 12;
    private const int Buckets = 1 << BitsPerPass;

    private readonly IntervalReader reader;

    // For each line: the leading bits of its key that are known, and its rank among the keys that start so.
    private readonly (UInt128 Prefix, long Rank)[] targets;
    private int unknownBits = KeyBits;
    private long candidates;

    /// <param name="count">How many intervals the reader gives in all.</param>
    public ZipSearch(IntervalReader reader, int count)
    {
        this.reader = reader;
        candidates = count;
        targets = new (UInt128, long)[Math.Min(MostLines, count)];
        for (var line = 0; line < targets.Length; line++)
            targets[line] = (Prefix: 0, Rank: (long)(PlaceOf(line) * count));
    }

    /// <summary>The interval of each line. Null until the search has ended.</summary>
    public JudgedInterval[]? Lines { get; private set; }

    /// <summary>Runs several searches to their ends, in the same passes.</summary>
    public static void RunAll(IReadOnlyList<ZipSearch> searches, IReplications replications)
    {
        while (searches.Any(search => search.Lines is null))
        {
            var pass = new Pass();
            var conclusions = searches.Where(search => search.Lines is null).Select(each => each.Step(pass)).ToList();
            pass.Run(replications);
            conclusions.ForEach(conclude => conclude());
        }
    }

    /// <summary>The share of the intervals that are better centred than this line's.</summary>
    public double PlaceOf(int line) => (line + 0.5) / targets.Length;

    /// <summary>The bits of a positive double sort as the double does. The replication breaks ties.</summary>
    private static UInt128 KeyOf(JudgedInterval interval) =>
        ((UInt128)BitConverter.DoubleToUInt64Bits(interval.DistanceOfCentre) << 32) | (uint)interval.Replication;

    /// <returns>What to do once the pass has run.</returns>
    private Action Step(Pass pass)
    {
        var slots = targets.Select(target => target.Prefix).Distinct().Index().ToDictionary(x => x.Item, x => x.Index);
        if (candidates > MostCandidates)
        {
            var counts = pass.Add(() => new Counts(slots.Count * Buckets), Count);
            return () => Narrow(counts, slots);
        }

        var collected = pass.Add(() => new Candidates(), Collect);
        return () => Pick(collected.Intervals);

        void Count(Counts counts, RowBlock block)
        {
            foreach (var key in reader.Read(block).Select(KeyOf))
            {
                var bucket = (int)((key >> (unknownBits - BitsPerPass)) % Buckets);
                if (slots.TryGetValue(key >> unknownBits, out var slot))
                    counts[slot * Buckets + bucket]++;
            }
        }

        void Collect(Candidates tally, RowBlock block) =>
            tally.Intervals.AddRange(reader.Read(block).Where(each => slots.ContainsKey(KeyOf(each) >> unknownBits)));
    }

    private void Narrow(Counts counts, Dictionary<UInt128, int> slots)
    {
        Dictionary<UInt128, long> sizes = [];
        foreach (ref var target in targets.AsSpan())
        {
            var first = slots[target.Prefix] * Buckets;
            var bucket = 0;
            for (; target.Rank >= counts[first + bucket]; bucket++)
                target.Rank -= counts[first + bucket];
            target.Prefix = (target.Prefix << BitsPerPass) | (uint)bucket;
            sizes[target.Prefix] = counts[first + bucket];
        }

        unknownBits -= BitsPerPass;
        candidates = sizes.Values.Sum();
    }

    private void Pick(List<JudgedInterval> intervals)
    {
        var byPrefix = intervals.OrderBy(KeyOf).ToLookup(interval => KeyOf(interval) >> unknownBits);
        Lines = Array.ConvertAll(targets, target => byPrefix[target.Prefix].ElementAt((int)target.Rank));
    }

    private sealed class Candidates : Tally
    {
        public List<JudgedInterval> Intervals { get; } = [];

        public override void Merge(Tally later) => Intervals.AddRange(((Candidates)later).Intervals);
    }
}
