using System.Globalization;
using Shortfall.Graph;
using Shortfall.Graph.Store;

namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>
/// A real manifest that runs in an instant: by default 2 cells and 2 methods, so 4 series and 2 summaries.
/// </summary>
internal sealed record SmallStudy(string Name = "small")
{
    /// <summary>Draws from the file that <see cref="CacheShell.WriteReturns"/> writes.</summary>
    public const string ResampledReturns = """empirical(file="returns.csv", as=returns)""";

    public string Title { get; init; } = "A small study";

    public int Seed { get; init; } = 1;

    public int Replications { get; init; } = 200;

    public string Tail { get; init; } = "lower";

    public string Distribution { get; init; } = "student-t(df=[4, 8])";

    public string Methods { get; init; } = "floor: historical(rule=floor), plus: historical(rule=floor-plus-one)";

    public string Extra { get; init; } = "";

    public string Yaml =>
        $$"""
            title: {{Title}}
            kind: accuracy
            seed: {{Seed}}
            replications: {{Replications}}
            tail: {{Tail}}
            grid:
              distribution: {{Distribution}}
              n: 100
              level: 0.95
            methods: { {{Methods}} }
            {{Extra}}
            """;

    public string WriteTo(ScratchFolder folder) => folder.Write($"experiments/{Name}.yaml", Yaml);

    public static SortedDictionary<string, string> FromScratch(params SmallStudy[] studies)
    {
        using var folder = new ScratchFolder();
        folder.Report(studies);
        return folder.Reports();
    }
}

internal static class CacheShell
{
    /// <summary>Writes the manifests and runs all that the folder has.</summary>
    /// <returns>How many artifacts each stage computed.</returns>
    public static (int Simulate, int Summarize, int Render) Report(
        this ScratchFolder folder,
        params SmallStudy[] studies
    )
    {
        Array.ForEach(studies, study => study.WriteTo(folder));
        return folder.Run("report", "--json").Succeeded().Ran();
    }

    public static (int Simulate, int Summarize, int Render) Ran(this Outcome outcome)
    {
        var stages = outcome.Json["stages"]!;
        return ((int)stages["simulate"]!["ran"]!, (int)stages["summarize"]!["ran"]!, (int)stages["render"]!["ran"]!);
    }

    public static void WriteReturns(this ScratchFolder folder, double worst)
    {
        var returns = Enumerable.Range(0, 50).Select(i => (i * 7 % 50 - 25) / 100.0).Append(worst);
        var lines = returns.Select(value => value.ToString(CultureInfo.InvariantCulture));
        folder.Write("experiments/returns.csv", $"return\n{string.Join('\n', lines)}\n");
    }

    public static SortedDictionary<string, string> Reports(this ScratchFolder folder) =>
        FolderContents.Of(folder.PathOf("reports"));

    /// <summary>The chunks of all series, in an order that does not depend on their files.</summary>
    public static Artifact[] Stored(this ScratchFolder folder) =>
        [
            .. new ArtifactStore(folder.PathOf(".shortfall"))
                .List(Stage.Simulate)
                .OrderBy(each => each.FileName, StringComparer.Ordinal),
        ];

    /// <returns>The path of the pack that holds it.</returns>
    public static string Damage(this ScratchFolder folder, Artifact artifact)
    {
        var path = folder.PathOf($".shortfall/{artifact.Path}");
        FolderContents.FlipByte(path, (int)artifact.Slot!.Offset + 100);
        return path;
    }
}
