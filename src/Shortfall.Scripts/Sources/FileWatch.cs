namespace Shortfall.Scripts.Sources;

/// <summary>
/// The sizes and times of a script's files from before a worker starts. While they stay, that worker can have read only
/// what the script's digest describes. It belongs to that worker.
/// </summary>
internal sealed class FileWatch
{
    private readonly ScriptSource source;
    private readonly FileState[] files;

    /// <summary>A folder's time changes when it gains a file.</summary>
    private readonly (string Path, DateTime Written)[] folders;

    /// <exception cref="InputException">A file is no longer as the digest describes it.</exception>
    public FileWatch(ScriptSource source)
    {
        this.source = source;
        files = [.. source.Paths.Select(FileState.Of)];
        folders = [.. source.DataFolders.Select(path => (path, Directory.GetLastWriteTimeUtc(path)))];
        var changed = files.Where(file => !source.IsAsKeyed(file)).Select(file => file.Path);
        if (changed.Concat(source.DeclaredSinceKeyed()).FirstOrDefault() is { } path)
            throw ScriptSource.PlaceOf(path).Error("the file changed while the study was running; run it again");
    }

    /// <summary>
    /// The full path of a file or folder that has been written since, even with the same bytes; or null.
    /// </summary>
    public string? FirstChanged()
    {
        for (var i = 0; i < files.Length; i++)
        {
            var now = FileState.Of(files[i].Path);
            if (now == files[i])
                continue;

            // A script may build its library whenever it is loaded, so there only the bytes count.
            if (!CompiledCode.IsLibrary(now.Path) || !source.IsAsKeyed(now))
                return now.Path;
            files[i] = now;
        }

        return Array.Find(folders, folder => Directory.GetLastWriteTimeUtc(folder.Path) != folder.Written).Path;
    }
}
