using Shortfall.Graph.Scanning;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Reports;

namespace Shortfall.Pipeline.Archives;

/// <summary>A temporary folder that is laid out like an archive, and an empty store beside it.</summary>
internal sealed class ScratchProject : IDisposable
{
    private readonly DirectoryInfo home = Directory.CreateTempSubdirectory("shortfall-");

    public string Root => Path.Combine(home.FullName, "project");

    public string Reports => Path.Combine(Root, ArchiveLayout.Reports);

    /// <summary>For temporary files that are no part of the project.</summary>
    public string SpareFolder => Path.Combine(home.FullName, "spare");

    public string Store => Path.Combine(home.FullName, "store");

    /// <summary>Holds the manifests of a checked archive, and the files beside them.</summary>
    public static ScratchProject WithInputsOf(ArchiveReader archive, CancellationToken cancellation)
    {
        var project = new ScratchProject();
        try
        {
            _ = Unpacker.Conflicts(archive, project.Root);
            Unpacker.Unpack(archive, archive.Names.Where(ArchiveLayout.IsInput), project.Root, cancellation);
            return project;
        }
        catch
        {
            project.Dispose();
            throw;
        }
    }

    public Workspace Load(Terminal terminal, IEnumerable<string> manifests, string? preset, bool withSteps = true) =>
        Load(terminal, Root, manifests, preset, withSteps);

    /// <summary>
    /// Loads an archive's manifests from where it is unpacked, and lets them name no file outside. Their author has
    /// already seen their warnings.
    /// </summary>
    public static Workspace Load(
        Terminal terminal,
        string root,
        IEnumerable<string> manifests,
        string? preset,
        bool withSteps = true
    ) =>
        Workspace.Load(
            terminal with
            {
                Folder = root,
                Error = TextWriter.Null,
            },
            [.. manifests],
            preset,
            boundary: root,
            withSteps
        );

    /// <summary>The studies that were loaded from here, as this build lists them in an archive's index.</summary>
    public List<ArchivedStudy> Describe(Workspace workspace, Scan scan)
    {
        var usedFiles = ScriptVersions.LocalFilesIn(scan);
        List<ArchivedStudy> studies = [];
        foreach (var study in workspace.Studies)
        {
            var names = study
                .Files.Select(file => file.Path)
                .Union(usedFiles[study.Name])
                .Where(File.Exists)
                .Select(NameOf);
            studies.Add(
                new ArchivedStudy(study.Name, study.Title, NameOf(study.Manifest), Renderer: ReportCode.Build)
                {
                    Inputs = [.. names.Order(StringComparer.Ordinal)],
                }
            );
        }
        return studies;

        string NameOf(string file) => ArchiveLayout.NameOf(Root, file);
    }

    public void Dispose() => AtomicFile.Try(() => home.Delete(recursive: true));
}
