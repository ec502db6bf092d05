using CsCheck;
using Shortfall.Toolchain.Tests.Steps;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;
using static Shortfall.Toolchain.Tests.Steps.StepProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>
/// The cache contract where the code is the user's. Two studies have a method and a step each, in R and in Python, which
/// use a package and a declared file. The step of main reads the step of other.
/// </summary>
public sealed class RandomEditTests : IDisposable
{
    // Each step kills the command if it is told to, when it has written its file.
    private const string Kill = "kill -s KILL $(cat ../victim) && sleep 600";

    private readonly ScriptProject project = new();
    private int versionInR = 1;
    private int versionInPython = 1;

    public RandomEditTests()
    {
        project.InstallInR(versionInR);
        project.InstallInPython(versionInPython);
        project.Write("for-r.txt", "1");
        project.Write("for-python.txt", "1");
        project.Write(
            "mine.R",
            """
            # shortfall: uses for-r.txt
            worst <- function(x, level) tails::shift(min(x)) * scan("for-r.txt", quiet = TRUE)
            """
        );
        project.Write(
            "mine.py",
            """
            # shortfall: uses for-python.txt
            import tails
            def worst(x, level): return tails.shift(min(x)) * float(open("for-python.txt").read())
            """
        );
        project.Write("count.R", CountInR.Replace("rows = nrow(", "shifted = tails::shift(0), rows = nrow("));
        project.Write("gather.py", GatherInPython);
        project.Edit("count.R", "FALSE)", $"FALSE)\n  if (file.exists('../victim')) system('{Kill}')");
        project.Edit("gather.py", "in files))", $"in files))\n    os.path.exists('../victim') and os.system('{Kill}')");

        project.StudyWith("other", Step("count", "count.R", "count", "replications"));
        project.StudyWith("main", Step("all", "gather.py", "gather", "results, other/count"));
        project.Edit("other.yaml", "methods: {", $"methods: {{ own: '{Spec("mine.py", "worst")}',");
        project.Edit("main.yaml", "methods: {", $"methods: {{ own: '{Spec("mine.R", "worst")}',");
    }

    public void Dispose() => project.Dispose();

    [Fact]
    public void After_any_edits_upgrades_kills_and_damage_the_output_equals_a_run_from_an_empty_store()
    {
        Action[] edits =
        [
            () => Toggle("main.yaml", "kind:", "title: New\nkind:"),
            () => Toggle("main.yaml", "plain: historical", "renamed: historical, smooth: kernel"),
            () => Toggle("main.yaml", "[results, other/count]", "[replications, other/count, other/results]"),
            () => Toggle("main.yaml", "replications: 30", "replications: 50"),
            () => Toggle("other.yaml", "kind:", "seed: 2\nkind:"),
            () => Toggle("other.yaml", "replications: 30", "replications: 45"),
            () => Toggle("other.yaml", "[replications]", "[main/results]"),
            () => Toggle("count.R", "count <-", "# A comment.\ncount <-"),
            () => Toggle("count.R", "\"count.csv\"", "\"rows.csv\""),
            () => Toggle("gather.py", "\"\".join", "\"-\".join"),
            () => Toggle("for-r.txt", "1", "2"),
            () => Toggle("for-python.txt", "1", "2"),
            () => project.InstallInR(++versionInR),
            () => project.InstallInPython(++versionInPython),
        ];
        project.Report();

        // Each edit comes twice, in a random order, and the output is compared after every fourth.
        var order = Gen.Shuffle((Action[])[.. edits, .. edits]).Cases(1).Single();
        var mishaps = Gen.Select(Gen.Int[0, 5], Gen.Int[0, 9999]).Cases(order.Length);
        var kills = 0;
        foreach (var sequence in order.Zip(mishaps).Chunk(4))
        {
            foreach (var (edit, (mishap, where)) in sequence)
            {
                edit();
                kills += RunAndMaybeKill(isKilled: mishap < 2);
                Damage(mishap, where);
            }
            project.Report();
            project.Report("--store", $"empty-{Guid.NewGuid()}", "--out", "fresh");
            Assert.Equal(FolderContents.Of(project.Folder.PathOf("fresh")), project.Reports());
            Directory.Delete(project.Folder.PathOf("fresh"), recursive: true);
        }
        Assert.True(kills > 0, "no step was killed");
    }

    /// <summary>Makes an edit, or takes it back.</summary>
    private void Toggle(string file, string old, string edited)
    {
        if (project.Read($"experiments/{file}").Contains(edited, StringComparison.Ordinal))
            project.Edit(file, edited, old);
        else
            project.Edit(file, old, edited);
    }

    /// <returns>1 if a step has killed the command, else 0.</returns>
    private int RunAndMaybeKill(bool isKilled)
    {
        const int KilledExitCode = 137;
        string[] noting = isKilled ? ["sh", "-c", "echo $$ > victim && exec \"$@\"", "sh"] : [];
        var outcome = project.RunThrough(noting, "report");
        File.Delete(project.Folder.PathOf("victim"));
        if (isKilled && outcome.ExitCode == KilledExitCode)
            return 1;
        outcome.Succeeded();
        return 0;
    }

    private void Damage(int mishap, int where)
    {
        // Half of the damage falls on the steps' own files.
        var folder = project.Folder.PathOf(where % 2 == 0 ? ".shortfall/v2/steps" : ".shortfall");
        var files = Directory.GetFiles(folder, "*.parquet", SearchOption.AllDirectories).Order().ToList();
        if (mishap == 5 || files.Count == 0)
            project.Run("gc").Succeeded();
        else if (mishap is 2 or 3)
            FolderContents.FlipByte(files[where % files.Count], where, silently: mishap == 3);
        else if (mishap == 4)
            File.Delete(files[where % files.Count]);
    }
}
