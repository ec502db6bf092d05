namespace Shortfall.Core;

/// <summary>
/// Something that a script turned out to use, and that its text does not tell: a package, or a library of compiled
/// code.
/// It is stored with the script's results, which are stale once it has changed.
/// </summary>
/// <param name="Name">For people, such as <c>R package boot</c>.</param>
/// <param name="Version">For people, such as <c>1.3-28</c>.</param>
/// <param name="Stamp">What the script needs to find it again, and to tell whether it is the same.</param>
public sealed record Dependency(string Name, string Version, string Stamp);
