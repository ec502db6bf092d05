using Shortfall.Scripts.Interpreters;
using Shortfall.Scripts.Sources;
using Shortfall.Scripts.Workers;

namespace Shortfall.Scripts.Dependencies;

/// <summary>
/// Finds a script's dependencies in the files of this machine. The same search makes a stamp when a worker has loaded
/// something, and checks it later, so the two cannot disagree. Thread-safe.
/// </summary>
internal sealed class DependencyFinder(ScriptSource source, Interpreter interpreter)
{
    private const string NoVersion = "without a version";
    private const int DigitsOfFileVersion = 12;

    private readonly PortablePaths paths = new(source);

    private PackageLayout Layout => source.Language.Layout;

    /// <summary>
    /// The error that stops a study, because its results could come from either state of a dependency.
    /// </summary>
    public InputException ChangedDuringRun(string name) =>
        ScriptSource.PlaceOf(source.FullPath).Error($"{name} changed while the study was running; run it again");

    /// <summary>The dependency as it is now, or null if it is gone.</summary>
    public Dependency? Find(DependencyStamp stamp) => Look(stamp.Package, stamp.Places)?.Dependency;

    /// <exception cref="InputException">It is no longer as the worker has loaded it.</exception>
    public Dependency Record(LoadedCode loaded)
    {
        var places = loaded.Package.Length > 0 ? PlacesOf(loaded) : [paths.PlaceOf(loaded.Path)];
        var found = Look(loaded.Package, places);

        // Each worker of a script that compiles its own library writes that anew.
        var isBuiltByScript = loaded.Package.Length == 0 && CompiledCode.HasSourceAmong(loaded.Path, source.Paths);
        if (found is null || (!isBuiltByScript && found.Files.Any(file => IsWrittenSince(file, loaded.Time))))
            throw ChangedDuringRun(NameOf(loaded.Package, places));
        return found.Dependency;
    }

    // A time in the future comes from another machine's clock, and says nothing.
    private static bool IsWrittenSince(FileState file, DateTime time) =>
        file.Written > time && file.Written <= DateTime.UtcNow;

    private string NameOf(string package, IReadOnlyList<string> places) =>
        package.Length > 0 ? $"{source.Language.Name} package {package}" : $"compiled code {places[0]}";

    /// <summary>The places of the worker's search, as far as the one that has the package.</summary>
    private List<string> PlacesOf(LoadedCode loaded)
    {
        var ordinary = interpreter.SearchPath.Select(RealPath.Of).ToHashSet();
        var searched = loaded
            .Searched.Select(library =>
                ordinary.Contains(RealPath.Of(library)) ? DependencyStamp.SearchPath : paths.PlaceOf(library)
            )
            .Distinct()
            .ToList();
        var first = searched.FindIndex(place => Locate(loaded.Package, [place]) is not null);

        // A script can also load a package from a place that is not searched, or not first.
        var actual = paths.PlaceOf(loaded.Path);
        if (first < 0)
            return [.. searched, actual];
        var (_, location) = Locate(loaded.Package, [searched[first]])!.Value;
        var loadedLocation = Layout.Find(loaded.Path, loaded.Package);
        var isLoadedCopy = loadedLocation is null || RealPath.Of(loadedLocation) == RealPath.Of(location);

        // A copy that has come since would be loaded next time. It is not passed over, so it counts as a change.
        if (isLoadedCopy || Layout.CodeOf(location).Any(file => IsWrittenSince(file, loaded.Time)))
            return searched[..(first + 1)];
        return [actual];
    }

    private (string Library, string Location)? Locate(string package, IEnumerable<string> places)
    {
        var libraries = places.SelectMany(place =>
            place == DependencyStamp.SearchPath ? interpreter.SearchPath : [paths.FullPathOf(place)]
        );
        foreach (var library in libraries)
        {
            if (Layout.Find(library, package) is { } location)
                return (library, location);
        }

        return null;
    }

    private Found? Look(string package, IReadOnlyList<string> places)
    {
        try
        {
            return package.Length > 0 ? LookForPackage(package, places) : LookForFile(places[0]);
        }
        catch (Exception exception) when (AtomicFile.IsFileError(exception))
        {
            // What cannot be read cannot be loaded either.
            return null;
        }
    }

    private Found? LookForPackage(string package, IReadOnlyList<string> places)
    {
        if (Locate(package, places) is not var (library, location))
            return null;
        List<FileState> files = [.. Layout.CodeOf(location)];
        var stamp = new DependencyStamp(source.Digest, package, places, CodeDigest.Of(location, files));
        var version = Layout.VersionOf(library, package, location) ?? NoVersion;
        return new Found(new Dependency(NameOf(package, places), version, stamp.ToString()), files);
    }

    private Found? LookForFile(string place)
    {
        List<string> sources = [paths.FullPathOf(place)];
        if (!File.Exists(sources[0]))
            return null;
        for (var next = 0; next < sources.Count; next++)
            sources.AddRange([.. CompiledCode.HeadersOf(sources[next]).Except(sources)]);

        var files = sources.ConvertAll(FileState.Of);
        var stamp = new DependencyStamp(source.Digest, Package: "", [place], CodeDigest.Of(sources[0], files));
        var version = stamp.Code[..DigitsOfFileVersion];
        return new Found(new Dependency(NameOf(package: "", [place]), version, stamp.ToString()), files);
    }

    private sealed record Found(Dependency Dependency, IReadOnlyList<FileState> Files);
}
