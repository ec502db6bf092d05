using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// What <c>verify --recompute</c> has found by running an archive's studies again. Every report file of the archive is
/// either <see cref="Confirmed"/> or <see cref="Unconfirmed"/>.
/// </summary>
public sealed class Recomputation
{
    /// <summary>The fields of the index that tell an archive's history, which no computation can confirm.</summary>
    public static IReadOnlyList<string> TakenOnTrust { get; } = ["date", "commit", "modified", "renderer"];

    /// <summary>How many artifacts have numbers that all came out the same to the bit.</summary>
    public int Identical { get; set; }

    /// <summary>How many artifacts came out the same but for rounding.</summary>
    public int Rounded { get; set; }

    /// <summary>
    /// The files that hold just what an earlier release computed, where that has been corrected since.
    /// </summary>
    public List<Problem> Corrected { get; } = [];

    /// <summary>The report files that this version writes differently, where that is no problem.</summary>
    public List<string> Restyled { get; } = [];

    /// <summary>The report files that are the same bytes as ours, and the CSV files whose every number is.</summary>
    public List<string> Confirmed { get; } = [];

    /// <summary>The other report files, and any other file with something that was not confirmed, and why.</summary>
    public List<Problem> Unconfirmed { get; } = [];

    /// <summary>
    /// The whole metrics and columns that this version gives and the archive's CSV files do not have.
    /// </summary>
    public List<Problem> Lacking { get; } = [];

    /// <summary>How the interpreters and packages here differ from those that ran the archive's scripts.</summary>
    public List<string> EnvironmentChanges { get; } = [];

    public List<Problem> Problems { get; } = [];

    /// <summary>Notes a report file that makes the archive fail.</summary>
    internal void Reject(string name, string cause)
    {
        Problems.Add(new Problem(name, cause));
        Unconfirmed.Add(new Problem(name, cause));
    }
}
