namespace Shortfall.Graph.Tasks;

/// <summary>Everything, besides upstream artifacts, that decides an artifact's content.</summary>
/// <param name="Configuration">Canonical text, such as <c>kind=accuracy;distribution=normal;n=250;level=0.99;method=historical</c>.</param>
/// <param name="Code">The fingerprint of the code that computes it.</param>
/// <param name="Data">The digest of the users' files that it reads; empty if none.</param>
internal sealed record Recipe(string Configuration, ulong Seed, string Code, string Data = "");
