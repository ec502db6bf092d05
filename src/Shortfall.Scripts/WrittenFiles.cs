namespace Shortfall.Scripts;

/// <summary>Reads what a step has left in its folder.</summary>
internal static class WrittenFiles
{
    // They are stored as one artifact, which has to fit in memory a few times over.
    private const long MostBytes = 500_000_000;

    /// <param name="error">Makes the error for a cause that follows the function's name.</param>
    /// <returns>In the order of their paths.</returns>
    public static List<OutputFile> In(string folder, Func<string, InputException> error)
    {
        var root = new DirectoryInfo(folder);
        if (!root.Exists || root.LinkTarget is not null)
            throw error("removed its folder 'out'; write the files into it");

        SortedDictionary<string, FileInfo> files = new(StringComparer.Ordinal);
        Collect(root, prefix: "");
        if (files.Values.Sum(file => file.Length) > MostBytes)
            throw error($"wrote more than {MostBytes / 1_000_000} MB, which is the limit for one step");
        return [.. files.Select(file => new OutputFile(file.Key, ContentOf(file.Value)))];

        void Collect(DirectoryInfo parent, string prefix)
        {
            HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
            foreach (var entry in parent.GetFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal))
            {
                var path = prefix + entry.Name;
                if (entry.LinkTarget is not null)
                    throw error($"wrote the link '{path}'; write a copy of the file instead");
                if (!entry.Exists || entry.Name.Any(letter => char.IsControl(letter) || letter == '\\'))
                    throw error($"wrote '{path}', which cannot be the name of a file on every system");
                if (!names.Add(entry.Name))
                    throw error($"wrote '{path}', and another name that differs from it only in case");

                if (entry is DirectoryInfo child)
                    Collect(child, $"{path}/");
                else
                    files[path] = (FileInfo)entry;
            }
        }
    }

    // A pipe has no length either, and reading it would never end.
    private static byte[] ContentOf(FileInfo file) => file.Length == 0 ? [] : File.ReadAllBytes(file.FullName);
}
