namespace Shortfall.Scripts.Dependencies;

/// <summary>How a language lays out its installed packages. Reading that runs nothing.</summary>
internal abstract class PackageLayout
{
    /// <summary>The folder or file that the interpreter would load from this library, or null.</summary>
    public abstract string? Find(string library, string name);

    /// <summary>The files of a package that decide what it computes.</summary>
    /// <param name="location">As <see cref="Find"/> gives it.</param>
    public abstract IEnumerable<FileState> CodeOf(string location);

    /// <summary>Null if the package does not say.</summary>
    public abstract string? VersionOf(string library, string name, string location);
}
