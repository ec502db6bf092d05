using Shortfall.Graph.Nodes;

namespace Shortfall.Studies.Kinds.Tallies;

/// <summary>
/// One reading of all replications. A summarizer adds the tallies that it wants, runs the pass, and then reads them.
/// What depends on their answers, such as a histogram's bins on two quantiles, goes into a later pass.
/// </summary>
internal sealed class Pass
{
    private readonly List<Entry> entries = [];
    private readonly TallyGroup totals = new();
    private readonly TallyWriter writer = new();

    /// <param name="create">Makes an empty tally.</param>
    /// <param name="fill">Fills an empty tally from one block.</param>
    /// <returns>The tally of all blocks, which is empty until <see cref="Run"/>.</returns>
    public T Add<T>(Func<T> create, Action<T, RowBlock> fill)
        where T : Tally
    {
        entries.Add(new Entry(create, (tally, block) => fill((T)tally, block)));
        return totals.Include(create());
    }

    /// <summary>Reads nothing if no tally was added.</summary>
    public void Run(IReplications replications)
    {
        if (entries.Count == 0)
            return;
        for (var widenings = 0; ; widenings++)
        {
            var total = replications.Reduce(block => Reduce(block, widenings), parts => Merge(parts, widenings));
            var attempt = Empty(widenings);
            attempt.Merge(new TallyReader(total));
            if (attempt.IsConclusive)
            {
                totals.Merge(new TallyReader(total));
                return;
            }

            totals.Widen();
        }
    }

    private double[] Reduce(RowBlock block, int widenings)
    {
        foreach (var entry in entries)
        {
            var tally = entry.Empty(widenings);
            entry.Fill(tally, block);
            tally.Write(writer);
        }

        return writer.Take();
    }

    private double[] Merge(IEnumerable<double[]> subtotals, int widenings)
    {
        var merged = Empty(widenings);
        foreach (var subtotal in subtotals)
            merged.Merge(new TallyReader(subtotal));
        merged.Write(writer);
        return writer.Take();
    }

    private TallyGroup Empty(int widenings)
    {
        var group = new TallyGroup();
        foreach (var entry in entries)
            group.Include(entry.Empty(widenings));
        return group;
    }

    private sealed record Entry(Func<Tally> Create, Action<Tally, RowBlock> Fill)
    {
        public Tally Empty(int widenings)
        {
            var tally = Create();
            for (var i = 0; i < widenings; i++)
                tally.Widen();
            return tally;
        }
    }
}
