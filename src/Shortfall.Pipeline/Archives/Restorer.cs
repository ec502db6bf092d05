using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Reports;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// Unpacks a checked archive into a folder. Its manifests are first read in a scratch folder that has nothing but the
/// archive's files, so they can reach nothing else, not even what the target folder already holds.
/// </summary>
/// <param name="folder">A full path.</param>
public sealed class Restorer(Terminal terminal, ArchiveReader archive, string folder, OverwriteRule rule) : IDisposable
{
    private ScratchProject? scratch;

    private string ReportsFolder => Path.Combine(folder, "reports");

    private ScratchProject Scratch => scratch ??= ScratchProject.WithInputsOf(archive, CancellationToken.None);

    /// <summary>Writes nothing unless the whole archive fits into the folder.</summary>
    public void Unpack(CancellationToken cancellation)
    {
        var conflicts = Unpacker.Conflicts(archive, folder);
        rule.Refuse(conflicts.Select(ObstacleOf));
        foreach (var name in conflicts)
        {
            rule.Warn($"{rule.Show(PathOf(name))} is replaced, as --force asks");
            AtomicFile.Write(PathOf(name), archive.Read(name));
        }
        Unpacker.Unpack(archive, archive.Names.Where(IsRestored), folder, cancellation);
    }

    /// <summary>Unpacks all but the reports, keeps the user's edits, and renders the archived summaries.</summary>
    public void UnpackAndRender(CancellationToken cancellation)
    {
        // The archived reports are left out: another version's may have files that this one's do not.
        var wanted = archive.Names.Where(name => IsRestored(name) && !ArchiveLayout.IsReport(name)).ToList();
        var edited = Unpacker.Conflicts(archive, folder).Intersect(wanted).ToList();

        // Reading the manifests there refuses any that names a file outside the archive.
        var unedited = archive.Manifests().Except(edited).ToList();
        if (unedited.Count > 0)
            Scratch.Load(terminal, unedited, preset: null, withSteps: false);

        foreach (var name in edited)
            rule.Warn($"{rule.Show(PathOf(name))} differs from the archive's, and stays");
        Unpacker.Unpack(archive, wanted, folder, cancellation);
        Render();
    }

    /// <summary>Whether this version's keys find everything in the restored store.</summary>
    public bool IsCurrent(bool hasRendered)
    {
        try
        {
            var workspace = hasRendered
                ? LoadRestored()
                : Scratch.Load(terminal, archive.Manifests(), archive.Index.Preset);
            var scan = Scan.Of(DestinationOf(workspace).StudiesOf(workspace), OpenStore());
            return scan.States.All(state => state.IsStored || state.Node is Rendering);
        }
        catch (InputException exception)
        {
            terminal.Warn($"read its manifests before you run them, for this version refuses one: {exception.Message}");
            return false;
        }
    }

    public void Dispose() => scratch?.Dispose();

    /// <summary>A store's records name files elsewhere, and an honest archive has none.</summary>
    private static bool IsRestored(string name) =>
        !ArchiveLayout.IsArtifact(name) || name.EndsWith(".parquet", StringComparison.Ordinal);

    private Obstacle? ObstacleOf(string name)
    {
        var path = PathOf(name);
        if (ArchiveLayout.IsInput(name) || rule.IsInput(path))
            return new Obstacle(path, "exists with other contents, and is an input", YieldsToForce: false);
        return rule.Force ? null : new Obstacle(path, "exists with other contents", YieldsToForce: true);
    }

    private void Render()
    {
        var workspace = LoadRestored();
        var archived = new StoredResults(archive);
        var studies = DestinationOf(workspace).GraphOf(workspace);
        try
        {
            var failures = DirectRendering.Write(studies, (study, node) => archived.Of(node, study.Name), OpenStore());
            if (failures.Count > 0)
                throw InputException.OfSeveral(failures.Select(Failures.Describe));
        }
        catch (Exception exception) when (ExitCode.Of(exception) is null)
        {
            // Rendering takes its results on trust, and these are a stranger's.
            throw new InvalidDataException($"its results do not give a report: {exception.Message}", exception);
        }
    }

    private Destination DestinationOf(Workspace workspace) =>
        new(
            terminal with
            {
                Folder = folder,
            },
            ReportsFolder,
            rule with
            {
                Inputs = [.. rule.Inputs, .. workspace.Inputs],
            }
        );

    private ArtifactStore OpenStore() => new(Path.Combine(folder, ArchiveLayout.Store));

    private Workspace LoadRestored() =>
        ScratchProject.Load(terminal, folder, archive.Manifests(), archive.Index.Preset);

    private string PathOf(string name) => Path.GetFullPath(Path.Combine(folder, name));
}
