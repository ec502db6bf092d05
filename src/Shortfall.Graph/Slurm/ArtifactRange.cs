using System.Globalization;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>A range of replications of the node with a key. It names work without any manifest.</summary>
internal sealed record ArtifactRange(string Key, ReplicationRange Range)
{
    /// <summary>Sets apart further fields of a line.</summary>
    public const char Separator = '|';

    public static IReadOnlyList<ArtifactRange> Of(Work work) =>
        [.. work.Keys.Select(key => new ArtifactRange(key, work.Range))];

    /// <summary>Work as task files and logs have it: its start, its end and its artifacts' keys.</summary>
    public static string LineOf(ReplicationRange range, params IEnumerable<string> keys) =>
        $"{range.Start} {range.End} {string.Join(' ', keys)}";

    /// <summary>Reads what <see cref="LineOf"/> gives. Empty if the line is damaged.</summary>
    public static IReadOnlyList<ArtifactRange> Parse(string line)
    {
        var fields = line.Split(Separator)[0].Split(' ');
        if (fields.Length < 3)
            return [];
        if (!int.TryParse(fields[0], NumberStyles.None, CultureInfo.InvariantCulture, out var start))
            return [];
        if (!int.TryParse(fields[1], NumberStyles.None, CultureInfo.InvariantCulture, out var end))
            return [];
        return [.. fields.Skip(2).Select(key => new ArtifactRange(key, new ReplicationRange(start, end)))];
    }

    public bool Contains(ArtifactRange other) =>
        Range.Start <= other.Range.Start && other.Range.End <= Range.End && Key == other.Key;

    /// <summary>For another run's work, whose node is not known. No two stages have a key in common.</summary>
    public bool IsIn(ArtifactStore store) =>
        IsIn([.. Enum.GetValues<Stage>().SelectMany(stage => store.Find(stage, Key))]);

    /// <param name="found">Artifacts with its key.</param>
    public bool IsIn(IReadOnlyList<Artifact> found) =>
        found.Count > 0 && ArtifactSet.Of([.. found.Where(Overlaps)], Range.End).Holds(Range);

    public bool Overlaps(Artifact artifact) => artifact.Range.End > Range.Start && artifact.Range.Start < Range.End;
}
