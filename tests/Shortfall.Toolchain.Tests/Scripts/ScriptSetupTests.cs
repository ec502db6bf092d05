using System.Runtime.Versioning;
using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>The ways in which users have set up R and Python, and their scripts.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class ScriptSetupTests : IDisposable
{
    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Linked_libraries_process_pools_namesakes_of_standard_modules_and_built_libraries_work()
    {
        ScriptPackages.Install(project.Folder, "R", "cache/tails/1.0", "1.0", shift: 7);
        Directory.CreateDirectory(project.Folder.PathOf("library"));
        Directory.CreateSymbolicLink(project.Folder.PathOf("library/tails"), "../cache/tails/1.0/tails");
        project.Variables["R_LIBS"] = project.Folder.PathOf("library");
        project.StudyOf("linked.R", "library(tails)\nf <- function(x, level) shift()");

        foreach (var method in new[] { "spawn", "forkserver" })
        {
            var text = $"""
                import multiprocessing
                def seven(): return 7
                def f(x, level):
                    with multiprocessing.get_context("{method}").Pool(1) as pool: return pool.apply(seven)
                """;
            project.StudyOf($"{method}.py", text, replications: 2);
        }

        project.Write("own/signal.py", "seven = 7");
        project.Write("own/m.py", "from signal import seven\ndef f(x, level): return seven");
        project.Study("namesake", Spec("own/m.py", "f"));

        project.Write("k.c", "void k(double *x) { *x = 7; }");
        project.StudyOf(
            "built.R",
            "system('cc -shared -fPIC -o k.so k.c'); dyn.load('k.so')\nf <- function(x, level) .C('k', 0)[[1]]"
        );

        Assert.Empty(project.Errors("--jobs", "1"));
        var series = project.Series();
        Assert.Equal(5, series.Count);
        Assert.Equal([7], series.SelectMany(one => one.Frame.Column<double>("estimate")).Distinct());
        Assert.Equal(0, project.Simulated());
    }

    [Fact]
    public void A_Python_that_does_not_work_is_passed_over_and_a_damaged_note_is_made_again()
    {
        var stub = project.Folder.Write("first/python3", "#!/bin/sh\nexit 9\n");
        File.SetUnixFileMode(stub, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        project.Variables["SHORTFALL_PYTHON"] = "";
        project.Variables["PATH"] =
            $"{project.Folder.PathOf("first")}:/usr/bin:{Environment.GetEnvironmentVariable("PATH")}";
        project.Study("study", Spec("copy.py", "historical"));
        Assert.Equal(1, project.Simulated());

        var notes = Directory.GetFiles(project.Folder.PathOf("cache"), "*", SearchOption.AllDirectories);
        Assert.NotEmpty(notes);
        foreach (var note in notes)
            File.WriteAllBytes(note, [.. File.ReadAllBytes(note)[..^5], 0, 0xff, 0, 0, 0]);
        Assert.Equal(0, project.Simulated());
    }

    [Theory]
    [InlineData("C")]
    [InlineData("C.UTF-8")]
    public void The_messages_of_R_are_the_same_in_every_locale(string locale)
    {
        project.Variables["LC_ALL"] = locale;
        project.Variables["LANGUAGE"] = "de";
        project.StudyOf(
            "m.R",
            "f <- function(x, level) {\n  if (x[1] > 1) stop(sQuote('é'))\n  if (x[1] < -1) absent else 1\n}"
        );
        project.Run("report").Succeeded();

        var messages = project.Series().Single().Frame.Column<string>("message");
        Assert.Equal(
            ["", "line 2: 'é'", "line 3: object 'absent' not found"],
            messages.Distinct().Order(StringComparer.Ordinal)
        );
    }
}
