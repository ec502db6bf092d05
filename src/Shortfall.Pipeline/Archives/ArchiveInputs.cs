using System.Text;
using System.Text.RegularExpressions;
using Shortfall.Data;
using Shortfall.Documents;
using Shortfall.Graph.Running;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// The users' files that some studies are made from: manifests, published values, data and templates.
/// </summary>
internal sealed class ArchiveInputs
{
    /// <summary>
    /// The name in the archive of each file, by its full path. Those named by absolute paths have none.
    /// </summary>
    private readonly Dictionary<string, string> names;

    /// <summary>For each manifest, the files that it names by an absolute path.</summary>
    private readonly ILookup<string, string> externalFiles;

    /// <param name="usedFiles">See <see cref="ScriptVersions.LocalFilesIn"/>.</param>
    public ArchiveInputs(Workspace workspace, ILookup<string, string>? usedFiles = null)
    {
        var manifests = workspace.Studies.Select(study => study.Manifest).ToList();
        var uses = UsesIn(workspace, usedFiles).ToList();
        externalFiles = uses.Where(use => use.IsAbsolute).ToLookup(use => use.Manifest, use => use.File);
        var relative = uses.Where(use => !use.IsAbsolute).Select(use => use.File);
        names = ArchiveLayout.Place(manifests, relative);
        Manifests = [.. manifests.Select(manifest => names[manifest])];
        Files = [.. manifests.Union(names.Keys).Union(uses.Select(use => use.File))];

        var external = uses.Where(use => use.IsAbsolute).Select(use => $"external/{Path.GetFileName(use.File)}");
        var reports = workspace.Studies.Select(study => $"{ArchiveLayout.Reports}{study.Name}/{DocumentFiles.Html}");
        ArchiveLayout.CheckNames([.. names.Values, .. reports]);
        foreach (var name in external)
            ArchiveLayout.CheckNames([name]);
    }

    /// <summary>The manifests' names in the archive.</summary>
    public IReadOnlyList<string> Manifests { get; }

    /// <summary>Full paths, the manifests first.</summary>
    public IReadOnlyList<string> Files { get; }

    public void CopyTo(string root, Action<string> warn)
    {
        foreach (var (file, name) in names)
            AtomicFile.Write(Path.Combine(root, name), File.ReadAllBytes(file));

        foreach (var files in externalFiles)
            CopyExternalFiles(root, manifest: files.Key, files, warn);
    }

    /// <summary>Makes an error in one of the copies under <paramref name="root"/> name the user's own file.</summary>
    public StudyFailure WithOriginalPaths(StudyFailure failure, string root, Terminal terminal)
    {
        if (failure.Cause is not InputException)
            return failure;
        var message = failure.Cause.Message;
        foreach (var (file, name) in names)
            message = message.Replace(Path.GetFullPath(Path.Combine(root, name)), terminal.Shorten(file));
        return failure with { Cause = new InputException(message) };
    }

    /// <summary>
    /// An absolute path means nothing on another machine, so the files go beside the manifest's copy, which is edited
    /// to name them there. Simulations depend on a file's values and not on its path, so none runs again.
    /// </summary>
    private void CopyExternalFiles(string root, string manifest, IEnumerable<string> files, Action<string> warn)
    {
        var copy = Path.Combine(root, names[manifest]);
        var text = TextFile.Read(copy, manifest);
        foreach (var file in files)
        {
            var content = File.ReadAllBytes(file);
            var relative = $"external/{Digests.Checksum(content)}/{Path.GetFileName(file)}";
            AtomicFile.Write(Path.Combine(Path.GetDirectoryName(copy)!, relative), content);
            text = AbsolutePath(file).Replace(text, _ => relative);
            warn($"in the archive's copy of {Path.GetFileName(copy)}, {file} has become {relative}");
        }
        AtomicFile.Write(copy, Encoding.UTF8.GetBytes(text));
    }

    private static IEnumerable<FileUse> UsesIn(Workspace workspace, ILookup<string, string>? usedFiles)
    {
        foreach (var study in workspace.Studies)
        {
            var manifest = study.Manifest;
            var text = TextFile.Read(manifest, manifest);
            var named = study.Files.Skip(1).Select(file => file.Path);
            foreach (var file in named.Union(usedFiles?[study.Name] ?? []).Where(File.Exists))
                yield return new FileUse(manifest, file, IsAbsolute: AbsolutePath(file).IsMatch(text));
        }
    }

    /// <summary>Matches a full path where it is a whole value, with whichever slashes.</summary>
    private static Regex AbsolutePath(string file)
    {
        var path = string.Join(@"[\\/]+", file.Split(Path.DirectorySeparatorChar).Select(Regex.Escape));
        return new Regex($$"""(?<=[\s"'=]){{path}}(?=[\s"',)}\\]|$)""");
    }

    /// <summary>A file that a manifest names, and whether it does so by an absolute path.</summary>
    private sealed record FileUse(string Manifest, string File, bool IsAbsolute);
}
