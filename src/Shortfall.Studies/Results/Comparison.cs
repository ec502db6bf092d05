namespace Shortfall.Studies.Results;

/// <summary>What a comparison with a published number shows. docs/manifests.md has the rule.</summary>
internal enum Verdict
{
    Agrees,
    Differs,

    /// <summary>The comparison could hardly have failed, so it supports neither side.</summary>
    Inconclusive,
}

/// <summary>A published number beside ours: a row of comparison.csv.</summary>
/// <param name="Printed">The published value with the digits that its source printed.</param>
/// <param name="Z">Ours minus theirs, over the standard error of that difference.</param>
internal sealed record Comparison(
    Result Ours,
    double Published,
    string Printed,
    double Z,
    Verdict Verdict,
    string Source,
    string Note
);

/// <summary>A row of a published file that has no counterpart among the results.</summary>
internal sealed record UnmatchedRow(int Line, string Reason);
