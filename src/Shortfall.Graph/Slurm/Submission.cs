using System.Globalization;
using System.Text;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Slurm;

/// <summary>
/// What it takes to find a job array in the queue. It is saved in the job's folder before <c>sbatch</c> runs, so that
/// a later run can pick the array up whenever this one is lost.
/// </summary>
/// <param name="Name">The name of both the job and its folder.</param>
/// <param name="Clusters">The cluster that has the job, or those that may have it. Null for the local one.</param>
/// <param name="Id">Null unless <c>sbatch</c> has told it.</param>
internal sealed record Submission(string Name, int Tasks, string? Clusters, string? Id = null)
{
    private const string Heading = "shortfall-submission 1";

    /// <summary>The <see cref="SlurmResources.Checksum"/> of what its tasks ask for.</summary>
    public string? Resources { get; init; }

    /// <summary>How messages name the job.</summary>
    public string Label => Clusters is null ? $"Slurm job {Id ?? Name}" : $"Slurm job {Id ?? Name} on {Clusters}";

    /// <summary>
    /// Null if the content is damaged, is of another version, or was copied from another store. The job writes to the
    /// store that it was submitted for.
    /// </summary>
    public static Submission? Parse(string name, byte[] content, ArtifactStore store)
    {
        var lines = Encoding.UTF8.GetString(content).Split('\n');
        if (lines.Length is not (6 or 7) || lines[0] != Heading || lines[4] != StampOf(store))
            return null;
        if (!int.TryParse(lines[1], NumberStyles.None, CultureInfo.InvariantCulture, out var tasks))
            return null;
        return new Submission(name, tasks, Clusters: NullIfEmpty(lines[2]), Id: NullIfEmpty(lines[3]))
        {
            Resources = NullIfEmpty(lines[5]),
        };
    }

    public byte[] Format(ArtifactStore store)
    {
        var resources = Resources is null ? "" : $"{Resources}\n";
        return Encoding.UTF8.GetBytes($"{Heading}\n{Tasks}\n{Clusters}\n{Id}\n{StampOf(store)}\n{resources}");
    }

    private static string StampOf(ArtifactStore store) => Digests.Checksum(RealPath.Of(store.Root));

    private static string? NullIfEmpty(string text) => text.Length == 0 ? null : text;
}
