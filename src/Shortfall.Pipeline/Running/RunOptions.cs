using Shortfall.Graph.Running;
using Shortfall.Graph.Slurm;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Reports;

namespace Shortfall.Pipeline.Running;

/// <summary>
/// What to run, where, and on what, as a user has given it to the command or to the build. Null stands for an option
/// that was left out. Only the manifests and the preset can change a result.
/// </summary>
public sealed record RunOptions(Terminal Terminal)
{
    private const int MaxJobs = 4096;

    /// <summary>Files, folders, patterns or names. None means the default folder.</summary>
    public IReadOnlyList<string> Manifests { get; init; } = [];

    public string? Preset { get; init; }

    public string? Store { get; init; }

    public string? Out { get; init; }

    public int? Jobs { get; init; }

    public bool Force { get; init; }

    /// <summary>As <c>I/N</c>.</summary>
    public string? Shard { get; init; }

    /// <summary><c>local</c> or <c>slurm</c>.</summary>
    public string? Executor { get; init; }

    public SlurmResources Slurm { get; init; } = new();

    /// <summary>The words that start the <c>shortfall</c> command of this build, for a cluster's tasks.</summary>
    public IReadOnlyList<string> Command { get; init; } = [];

    /// <exception cref="InputException">The option is out of range.</exception>
    public int Threads =>
        Jobs is < 1 or > MaxJobs
            ? throw new InputException($"--jobs must be from 1 to {MaxJobs}, not {Jobs}")
            : Jobs ?? Environment.ProcessorCount;

    /// <inheritdoc cref="Workspace.Load"/>
    public Workspace LoadWorkspace() => Workspace.Load(Terminal, Manifests, Preset);

    public ArtifactStore OpenStore() => new(FolderOf("--store", Store ?? ".shortfall"));

    public Destination DestinationOf(Workspace workspace) =>
        new(
            Terminal,
            FolderOf("--out", Out ?? Destination.DefaultFolder(Preset)),
            Terminal.RuleFor(workspace.Inputs, Force)
        );

    /// <summary>Null if the whole of the work is wanted.</summary>
    internal Shard? ParseShard()
    {
        if (Shard is null)
            return null;
        return Graph.Running.Shard.Parse(Shard)
            ?? throw new InputException($"--shard must be I/N with I from 1 to N, such as 2/8, not '{Shard}'");
    }

    private string FolderOf(string option, string given)
    {
        var path = Path.TrimEndingDirectorySeparator(Terminal.FullPath(given));
        return File.Exists(path) ? throw new InputException($"{given} is a file, and {option} needs a folder") : path;
    }
}
