namespace Shortfall.Graph.Tests.Toys;

/// <summary>A user's script that uses one package, whose name needs every kind of escaping.</summary>
internal sealed record ToyPackage(int Version) : IUserCode
{
    public const string Name = "päckage |a,%20\n\nshortfall-index 2\n";

    public IReadOnlyCollection<Dependency> Used() => [new Dependency(Name, $"{Version}", Stamp: "toy")];

    public bool Owns(Dependency dependency) => dependency is { Name: Name, Stamp: "toy" };

    public string? ChangeOf(Dependency dependency) =>
        dependency.Version == $"{Version}" ? null : $"{dependency.Version} became {Version}";

    public string? LocalFileOf(Dependency dependency) => null;
}
