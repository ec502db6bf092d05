using Shortfall.Graph.Nodes;

namespace Shortfall.Studies.Kinds.Tallies;

/// <summary>
/// One reading of all replications. A summarizer adds the tallies that it wants, runs the pass, and then reads them.
/// What depends on their answers, such as a histogram's bins on two quantiles, goes into a later pass.
/// </summary>
internal sealed class Pass
{
    private readonly List<Entry> entries = [];

    /// <param name="create">Makes an empty tally.</param>
    /// <param name="fill">Fills an empty tally from one block.</param>
    /// <returns>The tally of all blocks, which is empty until <see cref="Run"/>.</returns>
    public T Add<T>(Func<T> create, Action<T, RowBlock> fill)
        where T : Tally
    {
        var answer = create();
        entries.Add(new Entry(answer, create, (tally, block) => fill((T)tally, block)));
        return answer;
    }

    /// <summary>
    /// Reads nothing if no tally was added. If a tally has kept too little to answer, it reads all blocks again.
    /// </summary>
    public void Run(IReplications replications)
    {
        if (entries.Count == 0)
            return;

        var totals = TallyBlocks(replications, widenings: 0);
        for (var widenings = 1; totals.Any(total => !total.IsConclusive); widenings++)
            totals = TallyBlocks(replications, widenings);

        foreach (var (entry, total) in entries.Zip(totals))
            entry.Answer.Merge(total);
    }

    /// <returns>For each entry, the tally of all blocks.</returns>
    private List<Tally> TallyBlocks(IReplications replications, int widenings)
    {
        var totals = entries.ConvertAll(entry => entry.Empty(widenings));
        foreach (var block in replications.Blocks)
        {
            foreach (var (entry, total) in entries.Zip(totals))
            {
                var ofBlock = entry.Empty(widenings);
                entry.Fill(ofBlock, block);
                total.Merge(ofBlock);
            }
        }

        return totals;
    }

    /// <param name="Answer">What <see cref="Add"/> returned. It takes in only a conclusive total.</param>
    private sealed record Entry(Tally Answer, Func<Tally> Create, Action<Tally, RowBlock> Fill)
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
