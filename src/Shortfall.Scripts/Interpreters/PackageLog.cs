namespace Shortfall.Scripts.Interpreters;

/// <summary>A package of R or Python that a script has loaded.</summary>
public sealed record LoadedPackage(string Name, string Version);

/// <summary>
/// Remembers the packages that one script has loaded under one interpreter, because an archive is usually made by a
/// later process than the one that ran the script. Thread-safe.
/// </summary>
internal sealed class PackageLog(string scriptDigest, string interpreterVersion)
{
    private static readonly Lock Gate = new();

    private readonly string note = Path.Combine("packages", Digests.Of([scriptDigest, interpreterVersion]));
    private readonly SortedDictionary<string, string> versions = new(StringComparer.Ordinal);
    private bool hasRun;

    /// <summary>In the order of their names; null if the script is not known to have run here.</summary>
    public IReadOnlyList<LoadedPackage>? Read()
    {
        lock (Gate)
        {
            MergeNote();
            return hasRun ? [.. versions.Select(entry => new LoadedPackage(entry.Key, entry.Value))] : null;
        }
    }

    public void Add(IEnumerable<LoadedPackage> packages)
    {
        lock (Gate)
        {
            MergeNote();
            hasRun = true;
            foreach (var package in packages)
                versions[package.Name] = package.Version;
            MachineCache.Write(note, versions.Select(entry => $"{entry.Key}\t{entry.Value}"));
        }
    }

    private void MergeNote()
    {
        var lines = MachineCache.Read(note);
        hasRun |= lines is not null;
        foreach (var line in lines ?? [])
        {
            if (line.Split('\t') is [var name, var version])
                versions.TryAdd(name, version);
        }
    }
}
