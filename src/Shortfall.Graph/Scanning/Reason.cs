namespace Shortfall.Graph.Scanning;

/// <summary>Why a node would run.</summary>
public enum Reason
{
    /// <summary>
    /// Never computed: a new study, method or grid value, more replications, or an unfinished run.
    /// </summary>
    New,
    Configuration,
    Seed,
    Code,
    Data,
    Damaged,
}
