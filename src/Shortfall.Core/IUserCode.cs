namespace Shortfall.Core;

/// <summary>A user's script, whose dependencies show only when it runs. Thread-safe.</summary>
public interface IUserCode
{
    /// <summary>All that it has used so far in this process.</summary>
    IReadOnlyCollection<Dependency> Used();

    /// <summary>Whether this code, wherever it lay, was the one that used it.</summary>
    bool Owns(Dependency dependency);

    /// <summary>Null if a dependency that it owns is as it was; else a phrase that names it and its change.</summary>
    string? ChangeOf(Dependency dependency);

    /// <summary>
    /// The full path of a dependency that it owns, if that is a file of the user's and not installed.
    /// </summary>
    string? LocalFileOf(Dependency dependency);
}
