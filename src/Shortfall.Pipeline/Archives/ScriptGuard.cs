using System.Text;
using Shortfall.Scripts;
using Shortfall.Studies;

namespace Shortfall.Pipeline.Archives;

/// <summary>
/// An archive's scripts are a stranger's programs, so none runs or is unpacked without <c>--allow-scripts</c>. They are
/// found by reading text only: loading a manifest could start an interpreter, and the index could lie.
/// </summary>
public static class ScriptGuard
{
    /// <exception cref="InputException">The archive has scripts.</exception>
    public static void RefuseScripts(ArchiveReader archive)
    {
        // A script is a file in the archive whose extension picks its language, so the files alone keep any from
        // running. The manifests add those that are named but missing.
        var files = archive.Names.Where(ScriptFolder.IsScript).ToList();
        var named = archive.Index.Studies.SelectMany(study =>
            ManifestText.ScriptsIn(Encoding.UTF8.GetString(archive.Read(study.Manifest)))
        );
        var missing = named.Where(name => !files.Exists(file => Path.GetFileName(file) == Path.GetFileName(name)));
        List<string> scripts = [.. files, .. missing.Distinct()];
        if (scripts.Count > 0)
        {
            throw new InputException(
                $"the archive has {English.Count(scripts.Count, "script")}, which would run with your rights: "
                    + $"{English.List(scripts)}. Nothing was run or written. "
                    + "Read the code with any zip program, and add --allow-scripts if you trust it"
            );
        }
    }
}
