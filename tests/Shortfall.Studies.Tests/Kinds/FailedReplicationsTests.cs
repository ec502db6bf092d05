using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Kinds;

public class FailedReplicationsTests
{
    [Fact]
    public void Messages_that_differ_in_a_computed_number_are_one_reason_and_other_lines_are_not()
    {
        var counts = Count("", "a.py:3: shape -0.25 < 0", "a.py:9: shape -0.25 < 0", "a.py:3: shape 1e-7 < 0");

        Assert.Equal([("a.py:3: shape -0.25 < 0", 2, 1), ("a.py:9: shape -0.25 < 0", 1, 2)], counts);
    }

    [Fact]
    public void Many_different_messages_are_all_counted_in_a_few_rows()
    {
        var counts = Count([.. Enumerable.Range(0, 50).Select(i => $"index {i}")]);

        Assert.Equal(6, counts.Count);
        Assert.Equal(("further errors of the script", 45, 5), counts[^1]);
    }

    [Fact]
    public void Reasons_are_counted_over_all_blocks_even_if_no_two_messages_are_the_same()
    {
        const int Rows = RowBlock.Size + 5000;
        var counts = Count([
            .. Enumerable
                .Range(0, Rows)
                .Select(i =>
                    i % 20 == 3 ? "often"
                    : i % 20 == 9 ? $"no {i}"
                    : ""
                ),
        ]);

        Assert.Equal(("often", (Rows + 16) / 20, 3), counts[0]);
        Assert.Equal(("further errors of the script", (Rows + 10) / 20 - 4, 89), counts[^1]);
    }

    private static List<(string, long, int?)> Count(params string[] messages)
    {
        var codes = Array.ConvertAll(messages, message => (byte)(message == "" ? Failure.None : Failure.NotFinite));
        var pass = new Pass();
        var failed = FailureTally.Of(pass, input: 0);
        pass.Run(StudyRunner.ReplicationsOf(new Frame([("failure", codes), ("message", messages)])));
        return [.. failed.CountsFor(Cell.Of(), "a").Select(count => (count.Reason, count.Count, count.First))];
    }
}
