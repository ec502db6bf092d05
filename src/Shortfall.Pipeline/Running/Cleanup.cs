using Shortfall.Graph.Housekeeping;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Pipeline.Running;

/// <summary>
/// Tells a store what a project needs: every manifest under every preset, and the indexes of its reports.
/// </summary>
public static class Cleanup
{
    /// <exception cref="InputException">What the project needs cannot be told.</exception>
    public static Garbage Find(Terminal terminal, ArtifactStore store) =>
        Garbage.In(store, remembered => StudiesToKeep(terminal, store, remembered));

    private static List<StudyGraph> StudiesToKeep(
        Terminal terminal,
        ArtifactStore store,
        IReadOnlyList<string> remembered
    )
    {
        var manifests = ManifestPaths.Default(terminal).Union(remembered.Where(File.Exists)).ToList();

        // More likely than not, this is the wrong folder, or the project has moved away from its store.
        var hasDefaultFolder = Directory.Exists(terminal.FullPath(ManifestPaths.DefaultFolder));
        if (manifests.Count == 0 && !hasDefaultFolder && Directory.Exists(store.Home))
        {
            throw new InputException(
                $"no manifest was found to say what to keep: run gc in the project's folder, or delete {store.Root}"
            );
        }

        var workspaces = Load(terminal with { Error = TextWriter.Null }, manifests);
        var studies = workspaces.SelectMany(workspace => workspace.Studies).ToList();

        // A report's key does not depend on its folder. An index's does, and on the templates of whichever study is
        // first.
        var anywhere = new Reports.Destination(terminal, terminal.Folder, new OverwriteRule());
        var indexes = remembered
            .Where(Directory.Exists)
            .Select(folder => anywhere with { Folder = folder })
            .SelectMany(
                _ => studies.DistinctBy(study => study.Templates.Digest),
                (destination, first) => destination.IndexOf(first, studies: [])
            );
        return [.. workspaces.SelectMany(anywhere.StudiesOf), .. indexes];
    }

    private static List<Workspace> Load(Terminal terminal, List<string> manifests)
    {
        try
        {
            var workspaces = manifests.SelectMany(manifest => UnderEveryPreset(terminal, manifest)).ToList();

            // Without its interpreter's version, the keys of a script's stored results cannot be known.
            var studies = workspaces.SelectMany(workspace => workspace.Studies);
            foreach (var script in studies.SelectMany(study => study.AllScripts()))
                script.RequireInterpreter();
            return workspaces;
        }
        catch (InputException exception)
        {
            throw new InputException(
                $"{exception.Message}{Environment.NewLine}Nothing was removed: gc must know what every manifest needs."
            );
        }
    }

    private static IEnumerable<Workspace> UnderEveryPreset(Terminal terminal, string manifest)
    {
        var plain = Workspace.Load(terminal, [manifest], preset: null);
        var presets = plain.Studies.SelectMany(study => study.PresetNames).Distinct();
        return presets.Select(preset => Workspace.Load(terminal, [manifest], preset)).Prepend(plain);
    }
}
