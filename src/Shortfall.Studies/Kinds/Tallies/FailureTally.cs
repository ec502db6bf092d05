using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Tallies;

/// <summary>Counts the replications of one series that failed or warned, by reason.</summary>
internal sealed class FailureTally : TallyGroup
{
    private const int MostMessages = 5;

    private readonly Reasons reasons;
    private readonly Reasons warnings;
    private readonly Counter total;

    public FailureTally()
    {
        reasons = Include(new Reasons());
        warnings = Include(new Reasons(further: "further warnings of the script"));
        total = Include(new Counter());
    }

    /// <summary>All replications, failed or not.</summary>
    public int Total => (int)total.Value;

    /// <summary>Adds to a pass the failures of the input with this index.</summary>
    /// <param name="askedIn">Gives 0 for each row of a block that is not to be counted. By default all are.</param>
    public static FailureTally Of(Pass pass, int input, Func<RowBlock, byte[]?>? askedIn = null) =>
        pass.Add(
            () => new FailureTally(),
            (tally, block) => tally.Fill(block, new(block[input]), askedIn?.Invoke(block))
        );

    /// <summary>Adds to a pass the failures that are read from each block.</summary>
    public static FailureTally Of(Pass pass, Func<RowBlock, FailedReplications> read) =>
        pass.Add(() => new FailureTally(), (tally, block) => tally.Fill(block, read(block), asked: null));

    /// <summary>A count for each reason. Messages that differ only in a computed number are one reason.</summary>
    public List<FailureCount> CountsFor(Cell cell, string method) =>
        [
            .. CountsOf(reasons, cell, method),
            .. CountsOf(warnings, cell, method).Select(count => count with { IsWarning = true }),
        ];

    private List<FailureCount> CountsOf(Reasons counted, Cell cell, string method)
    {
        var listed = counted.All.OrderBy(reason => reason.Order).ToList();
        var further = listed.Where(reason => reason.IsMessage).Skip(MostMessages).ToList();
        if (further.Count > 0)
        {
            var merged = further[0] with { Text = counted.Further, Count = further.Sum(each => each.Count) };
            listed = [.. listed.Except(further), merged];
        }

        return listed.ConvertAll(reason => new FailureCount(cell, method, reason.Text, reason.Count, Total)
        {
            First = reason.First,
            IsOfCall = true,
        });
    }

    private void Fill(RowBlock block, FailedReplications failed, byte[]? asked)
    {
        total.Value = block.Rows;
        foreach (var row in failed.Rows().Where(row => asked?[row] != 0))
        {
            var text = failed.ReasonOf(row);
            var isMessage = failed.HasMessage(row);
            var reason = new CountedReason(
                text,
                block.Range.Start + row,
                Count: 1,
                Order: failed.CodeOf(row),
                isMessage
            );
            reasons.Add(isMessage ? FailureCount.PatternOf(text) : text, reason);
        }

        // Two warnings of one replication may differ only in a number.
        var warned = failed.Warnings().Where(warning => asked?[warning.Row] != 0);
        foreach (var (row, text) in warned.DistinctBy(warning => (warning.Row, FailureCount.PatternOf(warning.Text))))
        {
            var warning = new CountedReason(text, block.Range.Start + row, Count: 1, IsMessage: true);
            warnings.Add(FailureCount.PatternOf(text), warning);
        }
    }
}
