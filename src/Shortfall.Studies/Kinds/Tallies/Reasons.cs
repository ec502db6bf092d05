namespace Shortfall.Studies.Kinds.Tallies;

/// <summary>How often one thing went wrong.</summary>
/// <param name="Text">As the first such replication gave it.</param>
/// <param name="First">That replication.</param>
/// <param name="Order">For a caller that lists some reasons before others.</param>
/// <param name="IsMessage">Whether the text comes from a user's code.</param>
internal readonly record struct CountedReason(
    string Text,
    int First,
    long Count,
    int Order = 0,
    bool IsMessage = false
);

/// <summary>Counts what went wrong, by reason, in the order that the reasons first came up.</summary>
/// <param name="further">The reason that stands for all those beyond the limit.</param>
internal sealed class Reasons(string further = Reasons.FurtherMessages) : Tally
{
    public const string FurtherMessages = "further errors of the script";

    // Users' code may put anything in a message, so that no two are the same.
    private const int MostReasons = 1000;

    private readonly OrderedDictionary<string, CountedReason> byPattern = [];

    public string Further => further;

    public IEnumerable<CountedReason> All => byPattern.Values;

    /// <param name="pattern">Reasons with the same pattern are counted as one.</param>
    public void Add(string pattern, CountedReason reason)
    {
        if (byPattern.Count >= MostReasons && !byPattern.ContainsKey(pattern))
        {
            pattern = further;
            reason = reason with { Text = further, Order = int.MaxValue, IsMessage = true };
        }

        byPattern[pattern] = byPattern.TryGetValue(pattern, out var earlier)
            ? earlier with
            {
                Count = earlier.Count + reason.Count,
            }
            : reason;
    }

    public override void Merge(Tally later)
    {
        foreach (var (pattern, reason) in ((Reasons)later).byPattern)
            Add(pattern, reason);
    }
}
