namespace Shortfall.Scripts.Dependencies;

/// <summary>An installed R package is a folder of its name, or a link to one.</summary>
internal sealed class RLayout : PackageLayout
{
    private const string Description = "DESCRIPTION";
    private const string VersionField = "Version:";

    // DESCRIPTION and Meta hold the time of the installation, which makes no difference to any result.
    private static readonly string[] WithoutEffect = [Description, "Meta", "help", "html", "doc", "include"];

    public override string? Find(string library, string name)
    {
        var folder = Path.Join(library, name);
        return File.Exists(Path.Join(folder, Description)) ? folder : null;
    }

    public override IEnumerable<FileState> CodeOf(string location) =>
        FileState.Under(location, takesFile: HasEffect, entersFolder: HasEffect);

    public override string? VersionOf(string library, string name, string location) =>
        File.ReadLines(Path.Join(location, Description))
            .FirstOrDefault(line => line.StartsWith(VersionField, StringComparison.Ordinal))
            ?[VersionField.Length..].Trim();

    private static bool HasEffect(string path) => !WithoutEffect.Contains(Path.GetFileName(path));
}
