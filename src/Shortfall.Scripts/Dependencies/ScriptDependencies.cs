using System.Collections.Concurrent;
using Shortfall.Scripts.Interpreters;
using Shortfall.Scripts.Sources;
using Shortfall.Scripts.Workers;

namespace Shortfall.Scripts.Dependencies;

/// <summary>
/// What one script uses in one run, and whether what it used in earlier runs is still the same. Thread-safe.
/// </summary>
internal sealed class ScriptDependencies(ScriptSource source, Interpreter interpreter)
{
    private readonly DependencyFinder finder = new(source, interpreter);
    private readonly ConcurrentDictionary<Dependency, string?> changes = [];
    private readonly Lock gate = new();
    private readonly HashSet<Dependency> used = [];

    /// <summary>By name, what this run's results rest on, whether they are new or were found in the store.</summary>
    private readonly ConcurrentDictionary<string, Dependency> reliedOn = [];

    public IReadOnlyCollection<Dependency> Used()
    {
        lock (gate)
        {
            return [.. used.OrderBy(dependency => $"{dependency.Name}\0{dependency.Stamp}", StringComparer.Ordinal)];
        }
    }

    /// <summary>Notes in a worker what it has just loaded.</summary>
    /// <exception cref="InputException">One of them has changed while the study was running.</exception>
    public void Record(Worker worker, IEnumerable<LoadedCode> loaded)
    {
        // A file that is in the script's digest is keyed already.
        foreach (var code in loaded.Where(code => code.Package.Length > 0 || source.Identify(code.Path) is null))
        {
            var dependency = finder.Record(code);
            RelyOn(dependency);
            worker.Dependencies.TryAdd(dependency.Name, dependency);
        }
    }

    /// <summary>Adds all that a worker has loaded, now that it has answered a call.</summary>
    /// <exception cref="InputException">Other results of this run rest on another state of one of them.</exception>
    public void Use(Worker worker)
    {
        lock (gate)
        {
            foreach (var dependency in worker.Dependencies.Values.Where(dependency => !used.Contains(dependency)))
            {
                RelyOn(dependency);
                used.Add(dependency);
            }
        }
    }

    /// <summary>
    /// Whether a worker, which may be left from an earlier run, holds nothing that has changed since.
    /// </summary>
    public bool IsCurrent(Worker worker) =>
        worker.Dependencies.Values.All(dependency =>
            reliedOn.GetValueOrDefault(dependency.Name) == dependency || ChangeOf(dependency) is null
        );

    public bool Owns(Dependency dependency) => StampOf(dependency)?.Script == source.Digest;

    public string? ChangeOf(Dependency dependency) => changes.GetOrAdd(dependency, LookForChange);

    public string? LocalFileOf(Dependency dependency)
    {
        if (StampOf(dependency) is not { IsPackage: false, Places: [var place] } || Path.IsPathRooted(place))
            return null;
        var path = Path.GetFullPath(place, source.Folder);
        return source.MayRead(path) ? path : null;
    }

    private static DependencyStamp? StampOf(Dependency dependency) =>
        DependencyStamp.TryParse(dependency.Stamp, out var stamp) ? stamp : null;

    private static bool AreSame(Dependency first, Dependency second) =>
        first.Version == second.Version && StampOf(first)?.Code == StampOf(second)?.Code;

    private void RelyOn(Dependency dependency)
    {
        if (!AreSame(reliedOn.GetOrAdd(dependency.Name, dependency), dependency))
            throw finder.ChangedDuringRun(dependency.Name);
    }

    private string? LookForChange(Dependency then)
    {
        var stamp = StampOf(then);
        var now = stamp is null ? null : finder.Find(stamp);
        if (now is null)
            return $"{then.Name} is no longer there";
        if (AreSame(then, now))
        {
            reliedOn.TryAdd(now.Name, now);
            return null;
        }

        if (!stamp!.IsPackage)
            return $"{then.Name} has changed";
        if (then.Version == now.Version)
            return $"the code of {then.Name} has changed";
        return $"{then.Name} was {then.Version}, and is now {now.Version}";
    }
}
