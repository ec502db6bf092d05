namespace Shortfall.Studies.Manifests;

/// <summary>
/// Bounds far above real use, past which a manifest is refused at once. docs/manifests.md has the main ones.
/// </summary>
internal static class Limits
{
    public const int ManifestBytes = 1_000_000;
    public const int Nesting = 32;

    /// <summary>Keys and values, an alias counting as what it stands for.</summary>
    public const int Elements = 200_000;

    /// <summary>The characters of all keys and values, an alias counting as what it stands for.</summary>
    public const int Characters = 5_000_000;

    /// <summary>The characters of all specs, with their lists swept.</summary>
    public const int SweptCharacters = 50_000_000;

    /// <summary>
    /// Each preset stands for a whole manifest. Together with the plain one, they may have this many times the limits
    /// on <see cref="Elements"/>, <see cref="Characters"/> and <see cref="Cells"/>.
    /// </summary>
    public const int AllPresetsFactor = 5;

    public const int PublishedBytes = 20_000_000;

    /// <summary>A file's rows count again for each preset with another grid, other methods or other metrics.</summary>
    public const int PublishedRows = 1_000_000;

    /// <summary>Combinations of the grid's axes, times methods.</summary>
    public const int Cells = 200_000;
    public const int Grids = 1_000;
    public const int SampleSize = 10_000_000;
    public const int Replications = 100_000_000;

    /// <summary>The replications of a study that has a user's metric, which needs them in memory.</summary>
    public const int MetricRows = 1_000_000;
}
