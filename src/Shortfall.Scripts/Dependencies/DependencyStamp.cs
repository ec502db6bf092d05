using System.Diagnostics.CodeAnalysis;

namespace Shortfall.Scripts.Dependencies;

/// <summary>What <see cref="Dependency.Stamp"/> holds: who used it, where to look for it, and what was found.</summary>
/// <param name="Script">The digest of the script.</param>
/// <param name="Package">The package's name. Empty for a file of compiled code.</param>
/// <param name="Places">
/// The libraries in which the package is looked for, in turn; or the one path of the file. A relative path starts at
/// the script's folder.
/// </param>
/// <param name="Code">The digest of its code.</param>
internal sealed record DependencyStamp(string Script, string Package, IReadOnlyList<string> Places, string Code)
{
    /// <summary>The place that stands for the interpreter's own search path, whatever that is at the time.</summary>
    public const string SearchPath = "*";

    private const char Separator = '\t';

    public bool IsPackage => Package.Length > 0;

    /// <summary>A stamp may come from an archive, and so hold anything.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out DependencyStamp? stamp)
    {
        stamp = null;
        if (!text.Contains('\0') && text.Split(Separator) is [var script, var code, var package, _, ..] fields)
            stamp = new DependencyStamp(script, package, Places: fields[3..], code);
        return stamp is not null;
    }

    public override string ToString() => string.Join(Separator, [Script, Code, Package, .. Places]);
}
