using System.Text;
using System.Text.Json.Nodes;
using Shortfall.EndToEnd.Tests.Archives;
using Shortfall.Toolchain.Tests.Building;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>What the commands say of the packages and compiled code behind stored results.</summary>
public sealed class ScriptVersionTests : IDisposable
{
    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void An_upgrade_is_named_and_reruns_the_series_and_the_truth_that_used_the_package()
    {
        project.InstallInPython(1);
        project.Write("k.txt", "1");
        project.Write("m.py", "# shortfall: uses k.txt\nimport tails\ndef f(x, level): return tails.shift(0)");
        project.Write(
            "g.py",
            "def draw(n): return range(n)\ndef exact(level):\n    import tails\n    return tails.shift(4)"
        );
        project.Study("study", Spec("m.py", "f"));
        project.Study("truth", "historical", Spec("g.py", "draw", ", truth=\"exact\""));
        project.Study("other", Spec("copy.py", "historical"));
        Assert.Equal(3, project.Simulated());

        project.InstallInPython(2);
        const string Change = "Python package tails was 1.0, and is now 2.0";
        var status = project.Run("status").Succeeded().Out;
        Assert.Contains($"  because {Change}\n", status);
        Assert.Contains("other: up to date", status);
        Assert.Contains(Change, project.Run("report").Succeeded().Error);
        Assert.Equal(2, project.Result("study", "bias") + project.Result("study", "truth"), 1e-6);
        Assert.Equal(6, project.Result("truth", "truth"));

        project.Write("k.txt", "2");
        var task = JsonNode.Parse(project.Run("status", "study", "--json").Succeeded().Out)!["tasks"]![0]!;
        Assert.Equal("experiments/k.txt has changed", (string)task["causes"]![0]!);
    }

    [Fact]
    public void An_archive_names_the_versions_behind_its_results_and_its_restored_store_notices_an_upgrade()
    {
        project.InstallInR(1);
        project.Write("m.R", "f <- function(x, level) tails::shift(min(x))");
        project.Study("study", Spec("m.R", "f"));
        project.Simulated();
        project.InstallInR(2);
        project.Run("archive", "--to", "a.zip").Succeeded();

        var index = Encoding.UTF8.GetString(Archived.Files(project.Folder.PathOf("a.zip"))["archive.json"]);
        Assert.Equal("2.0", (string)JsonNode.Parse(index)!["scripts"]!["R package tails"]!);
        Assert.DoesNotContain("unconfirmed:", Recompute().Succeeded().Out);

        project.Run("restore", "a.zip", "--to", "r", "--allow-scripts").Succeeded();
        string[] status = ["status", "r/experiments", "--store", "r/.shortfall"];
        Assert.Contains("Nothing to simulate", project.Run(status).Out);
        project.InstallInR(3);
        Assert.Contains("because R package tails was 2.0, and is now 3.0", project.Run(status).Out);
        Assert.Contains("R package tails is 2.0 in the archive, and 3.0 here", Recompute().Error);
    }

    [Fact]
    public void A_local_library_that_only_running_shows_is_archived()
    {
        var library = Directory.GetFiles("/usr/lib/R/library/splines/libs", "*.so").Single();
        File.Copy(library, project.Folder.PathOf("experiments/own.so"));
        project.Write("m.R", "dyn.load(paste0('ow', 'n.s', 'o'))\nf <- function(x, level) min(x)");
        project.Study("study", Spec("m.R", "f"));
        project.Run("archive", "--to", "a.zip").Succeeded();

        Assert.Contains("experiments/own.so", Archived.Files(project.Folder.PathOf("a.zip")).Keys);
        Assert.DoesNotContain("unconfirmed:", Recompute().Succeeded().Out);
    }

    private Finished Recompute() => project.Run("verify", "a.zip", "--recompute", "--allow-scripts");
}
