using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>What runs again after a change, and what starts an interpreter.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class ScriptCacheTests : IDisposable
{
    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("py", "def f(x, level):\n    from lib import a\n    return a.k", "from .b import k", "k = 1")]
    [InlineData("R", "source(file.path('lib', 'a.R'))\nf <- function(x, level) k", "source('lib/b.R')", "k = 1")]
    public void An_edit_of_a_loaded_file_reruns_and_a_move_does_not(
        string extension,
        string main,
        string first,
        string second
    )
    {
        project.Write($"here/main.{extension}", main);
        project.Write($"here/lib/a.{extension}", first);
        project.Write($"here/lib/b.{extension}", second);
        project.Study("study", Spec($"here/main.{extension}", "f"));
        project.Study("other", "historical");
        Assert.Equal(2, project.Simulated());
        var bias = project.Result("study", "bias");

        project.Write($"here/lib/b.{extension}", "k = 2");
        Assert.Equal(1, project.Simulated());
        Assert.Equal(bias + 1, project.Result("study", "bias"), 1e-6);

        Directory.Move(project.Folder.PathOf("experiments/here"), project.Folder.PathOf("experiments/there"));
        File.Move(
            project.Folder.PathOf($"experiments/there/main.{extension}"),
            project.Folder.PathOf($"experiments/there/new.{extension}")
        );
        project.Study("study", Spec($"there/new.{extension}", "f"));
        Assert.Equal(0, project.Simulated());
        Assert.Empty(Directory.GetDirectories(project.Folder.Root, "__pycache__", SearchOption.AllDirectories));
    }

    [Fact]
    public void Graph_draws_a_script_and_the_files_that_it_loads_and_marks_the_one_that_has_changed()
    {
        project.Write("main.py", "from lib import k\ndef f(x, level): return k");
        project.Write("lib.py", "k = 1");
        project.Study("study", Spec("main.py", "f"));
        project.Run("report").Succeeded();
        project.Write("lib.py", "k = 2");

        var files = JsonNode.Parse(project.Run("graph", "--json").Succeeded().Out)!["files"]!.AsArray();

        string[] expected =
        [
            "manifest experiments/study.yaml false: n1 n3",
            "script experiments/lib.py true: n1",
            "script experiments/main.py false: n1",
        ];
        Assert.Equal(expected, files.Select(file => Describe(file!)).Order(StringComparer.Ordinal));

        static string Describe(JsonNode file) =>
            $"{file["role"]} {file["path"]} {file["changed"]}: {string.Join(' ', file["to"]!.AsArray())}";
    }

    [Fact]
    public void A_comment_changes_no_sample()
    {
        const string Generator = "def draw(n, rng): return rng.standard_normal(n)\ndef exact(level): return -1";
        project.Write("g.py", Generator);
        project.Study("study", "historical", Spec("g.py", "draw", ", truth=\"exact\""));
        project.Run("report").Succeeded();
        var bias = project.Result("study", "bias");

        project.Write("g.py", $"# A comment.\n{Generator}");
        Assert.Equal(1, project.Simulated());
        Assert.Equal(bias, project.Result("study", "bias"));
    }

    [Fact]
    public void A_shim_is_started_only_when_there_is_work_and_its_other_version_reruns()
    {
        var starts = project.Folder.PathOf("starts");
        var shim = project.Folder.Write(
            "shims/python",
            $"#!/bin/sh\necho >>'{starts}'\nexec {Python} $(cat .python-version) \"$@\"\n"
        );
        File.SetUnixFileMode(shim, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        project.Folder.Write(".python-version", "");
        project.Variables["SHORTFALL_PYTHON"] = shim;
        project.Write("marks.py", "open('loaded', 'w').close()\ndef f(x, level): return -1");
        project.Study("study", Spec("marks.py", "f"));

        foreach (var command in new[] { "status", "graph", "gc" })
            project.Run(command).Succeeded();
        Assert.False(File.Exists(project.Folder.PathOf("experiments/loaded")));

        Assert.Equal(1, project.Simulated());
        File.Delete(starts);
        Assert.Equal(0, project.Simulated());
        Assert.False(File.Exists(starts));

        // Without its site packages, this is a Python without NumPy.
        project.Folder.Write(".python-version", "-S");
        Assert.Equal(1, project.Simulated());
    }

    [Theory]
    [InlineData("R", "R_LIBS", "f <- function(x, level) tails::shift()")]
    [InlineData("py", "PYTHONPATH", "import tails\ndef f(x, level): return tails.shift()")]
    public void Another_search_path_reruns_only_if_it_leads_to_another_package(
        string extension,
        string variable,
        string text
    )
    {
        ScriptPackages.Install(project.Folder, extension, "old", "1.0", shift: 1);
        ScriptPackages.Install(project.Folder, extension, "new", "2.0", shift: 2);
        project.StudyOf($"m.{extension}", text);
        project.Variables[variable] = "old";
        Assert.Equal(1, project.Simulated());

        Directory.Move(project.Folder.PathOf("old"), project.Folder.PathOf("moved"));
        project.Variables[variable] = "moved:new";
        Assert.Equal(0, project.Simulated());

        project.Variables[variable] = "new:moved";
        Assert.Contains("package tails was 1.0, and is now 2.0", project.Run("status").Out);
    }

    [Fact]
    public void Without_the_interpreter_gc_removes_nothing()
    {
        project.Study("study", Spec("copy.py", "historical"));
        Assert.Equal(1, project.Simulated());

        project.Variables["SHORTFALL_PYTHON"] = project.Folder.PathOf("no-python");
        Assert.Contains("Nothing was removed", project.Run("gc").Error);

        project.Variables["SHORTFALL_PYTHON"] = Python;
        Assert.Equal(0, project.Simulated());
    }

    [Fact]
    public void A_generator_that_fails_on_the_long_samples_of_its_truth_says_why()
    {
        project.Write("short.py", "def draw(n):\n    assert n < 1000, 'too long'\n    return list(range(n))");
        project.Study("study", "historical", distribution: Spec("short.py", "draw"));

        var run = project.Run("report");

        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains("too long", run.Error);
    }
}
