namespace Shortfall.Graph.Tests.Toys;

/// <summary>
/// The manifest of a study without statistics: a series for each cell and method, a summary for each series, and a
/// table for each method. Every input shows in the report, but for <see cref="Code"/>, which stands for an edit that
/// leaves the values alone. A <see cref="ToyPlanner"/> makes its nodes.
/// </summary>
internal sealed record Toy(string Name = "toy")
{
    public string Cells { get; init; } = "x";

    /// <summary>A letter each. The method <c>!</c> throws.</summary>
    public string Methods { get; init; } = "ab";

    public int Replications { get; init; } = 8;

    public ulong Seed { get; init; } = 1;

    public string Code { get; init; } = "first";

    public string Data { get; init; } = "";

    public string Title { get; init; } = "Title";

    /// <summary>The nominal cost of a replication. The default gives chunks of 4 replications.</summary>
    public double Seconds { get; init; } = 0.4;

    /// <summary>How often each summary lists its series as an input. That raises its nominal time and memory.</summary>
    public int InputsOfSummary { get; init; } = 1;

    /// <summary>If set, the study also has a <see cref="TotalNode"/>, and its report a file <c>total.txt</c>.</summary>
    public Total? Total { get; init; }

    /// <summary>If set, its series run this code, and its version is added to their values.</summary>
    public ToyPackage? Package { get; init; }

    public Recipe RecipeOf(char cell, char method) => new($"cell={cell};method={method}", Seed, Code, Data);

    /// <summary>What a method gives in a replication. The values of a series are consecutive whole numbers.</summary>
    public double ValueOf(char cell, char method, int row) =>
        (Seed * 1e9) + (Data.Length * 1e8) + (cell * 1e5) + (method * 1e2) + row + (Package?.Version ?? 0);
}
