using System.Text.RegularExpressions;
using Shortfall.Toolchain.Tests.Reports;
using Shortfall.Toolchain.Tests.Scripts;
using static Shortfall.Toolchain.Tests.Steps.StepProject;

namespace Shortfall.Toolchain.Tests.Steps;

/// <summary>What a step gets, what becomes of its files, and what happens when it fails.</summary>
public sealed class StepTests : IDisposable
{
    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Its_inputs_are_the_results_file_the_export_and_the_folders_of_other_steps()
    {
        project.Write("gather.py", GatherInPython);
        project.Write("count.R", CountInR);
        project.StudyWith("other", Step("count", "count.R", "count", "replications"));
        project.StudyWith(
            "main",
            Step("last", "gather.py", "gather", "first, other/count, replications"),
            Step("first", "gather.py", "gather")
        );

        Assert.Equal((3, 2), project.Report("main"));
        project.Run("export", "main", "--to", "export.csv").Succeeded();
        var results = project.Read("reports/main/results.csv");
        Assert.Equal(results, project.Read("reports/main/steps/first/all.txt"));
        Assert.Equal(
            results + "\"rows\"\n30\n" + project.Read("export.csv"),
            project.Read("reports/main/steps/last/all.txt")
        );
    }

    [Theory]
    [InlineData("s.py", "def f(out, level, tail):\n    open(out + '/a.txt', 'w').write('%s %s' % (level, tail))")]
    [InlineData("s.py", "def f(a, b, level, tail):\n    open(b + '/a.txt', 'w').write('%s %s' % (level, tail))")]
    [InlineData("s.R", "f <- function(out, level, tail) cat(level, tail, file = file(file.path(out, 'a.txt'), 'w'))")]
    [InlineData("s.R", "f <- function(a, b, level, tail) { sink(file.path(b, 'a.txt')); cat(level, tail) }")]
    [InlineData("s.R", "f <- function(out, ...) { cat('0.5 lower', file = file.path(out, 'a.txt')); closeAllConnections() }")]
    public void It_gets_further_keys_and_need_not_close_its_files(string file, string text)
    {
        project.Write(file, text);
        project.StudyWith("main", Step("s", file, "f", needs: "", ", level=0.5"));
        project.Report();
        Assert.Equal("0.5 lower", project.Read("reports/main/steps/s/a.txt"));
    }

    [Theory]
    [InlineData("s.py", "import random\ndef f(out):\n    open(out + '/a.txt', 'w').write(str(random.random()))")]
    [InlineData("s.R", "f <- function(out) cat(runif(1), file = file.path(out, 'a.txt'))")]
    public void Its_random_numbers_follow_from_the_seed(string file, string text)
    {
        const string Drawn = "reports/main/steps/s/a.txt";
        project.Write(file, text);
        project.StudyWith("main", Step("s", file, "f", needs: ""));
        project.Report();
        var first = project.Read(Drawn);

        Assert.Equal(1, project.Report("--store", "empty").Steps);
        Assert.Equal(first, project.Read(Drawn));
        project.Edit("main.yaml", "kind:", "seed: 2\nkind:");
        project.Report();
        Assert.NotEqual(first, project.Read(Drawn));
    }

    [Fact]
    public void A_step_may_write_nothing_and_may_spoil_its_inputs()
    {
        project.Write("gather.py", GatherInPython + "\n\ndef spoil(inputs):\n    os.remove(inputs['first'] + '/all.txt')");
        project.StudyWith(
            "main",
            Step("first", "gather.py", "gather"),
            Step("spoil", "gather.py", "spoil", "first"),
            Step("last", "gather.py", "gather", "spoil, first")
        );
        project.Report();
        Assert.Equal(project.Read("reports/main/results.csv"), project.Read("reports/main/steps/last/all.txt"));
        Assert.Equal((0, 0), project.Report());
    }

    [Fact]
    public void Pictures_and_tables_are_shown_in_the_formats_that_can_and_their_text_stays_text()
    {
        project.Write(
            "draw.R",
            """
            draw <- function(out) {
              plot(1:3)
              pdf(file.path(out, "both.pdf")); plot(1:3, main = "In print"); dev.off()
              pdf(file.path(out, "print.pdf")); plot(1:3); dev.off()
              png(file.path(out, "a #1 {b}.png")); plot(1:3)
              for (name in c("both.svg", "web.svg")) {
                writeLines('<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>', file.path(out, name))
              }
              write.csv(data.frame("a_b" = "<i>50% & \\more", x = -1.5), file.path(out, "t.csv"), row.names = FALSE)
            }
            """
        );
        project.StudyWith("main", Step("draw", "draw.R", "draw", needs: ""));
        project.Report();

        var page = project.Read("reports/main/report.html");
        var images = Regex.Matches(page, "<img src=\"(.*?)\"").Select(image => image.Groups[1].Value).ToList();
        Assert.Equal(["figures/draw-a--1--b-.png", "steps/draw/both.svg", "steps/draw/web.svg"], images);
        Assert.All(images, image => Assert.True(File.Exists(project.Folder.PathOf($"reports/main/{image}"))));
        Assert.Contains("href=\"steps/draw/print.pdf\"", page);
        Assert.Contains("&lt;i&gt;50% &amp; \\more", page);
        Assert.DoesNotContain("<script", page);
        Assert.Contains("](steps/draw/both.svg)", project.Read("reports/main/report.md"));

        var printed = Latex.CompileReport(project.Folder.PathOf("reports/main"));
        Assert.Contains("In print", printed);
        Assert.Contains("<i>50% & \\more", printed);
        Assert.False(File.Exists(project.Folder.PathOf("experiments/Rplots.pdf")));
    }

    [Theory]
    [InlineData("s.py", "    raise ValueError('no good')", "s.py:4: ValueError: no good")]
    [InlineData("s.py", "    os._exit(3)", "s.py:2: 'f' ended the interpreter with exit code 3")]
    [InlineData("s.py", "    os.symlink('a.csv', out + '/b.csv')", "s.py:2: 'f' wrote the link 'b.csv'")]
    [InlineData("s.py", "    open(out + '/A.csv', 'w')", "differs from it only in case")]
    [InlineData("s.py", "    open(out + '/a\\nb', 'w')", "cannot be the name of a file")]
    [InlineData("s.py", "    open(out + '/big', 'w').truncate(600_000_000)", "more than 500 MB")]
    [InlineData("s.R", "  stop('no good') }", "s.R:3: no good")]
    public void A_failing_step_names_its_place_and_leaves_the_last_report_whole(string file, string fault, string error)
    {
        var start = file == "s.py"
            ? "import os\ndef f(out):\n    open(out + '/a.csv', 'w').write('half')\n"
            : "f <- function(out) {\n  cat('half', file = file.path(out, 'a.csv'))\n";
        project.Write(file, start.Replace("half", "whole") + (file == "s.R" ? "}" : ""));
        project.Write("gather.py", GatherInPython);
        project.StudyWith("main", Step("s", file, "f", needs: ""));
        project.StudyWith("reader", Step("all", "gather.py", "gather", "main/s"));
        project.Report();
        var before = project.Reports();

        project.Write(file, start + fault);
        project.Variables["TMPDIR"] = Directory.CreateDirectory(project.Folder.PathOf("temporary")).FullName;
        var outcome = project.Run("report");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("main: could not run the step s: ", outcome.Error);
        Assert.Contains(error, outcome.Error);
        Assert.Contains("reader: could not run the step all: it needs main, which has failed", outcome.Error);
        Assert.Equal(before, project.Reports());
        Assert.Empty(Directory.GetDirectories(project.Variables["TMPDIR"]));
    }

    [Fact]
    public void A_step_that_hangs_is_stopped_at_the_time_limit()
    {
        project.Write("s.py", "import time\ndef f(out):\n    time.sleep(600)");
        project.StudyWith("main", Step("s", "s.py", "f"));
        project.Variables["SHORTFALL_SCRIPT_TIMEOUT"] = "1";
        Assert.Contains("s.py:3: the script gave no answer for 1 s", project.Run("report").Error);
    }

    [Fact]
    public void The_manuals_example_gives_its_table_and_its_figure()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/steps.md"));
        string Block(string language) => page.Split($"```{language}\n")[1].Split("```")[0];
        project.Write("mine.R", Block("r"));
        project.Write("example.yaml", Block("yaml"));
        project.Report();

        var table = page.Split("\n\n").Single(block => block.StartsWith("| n |", StringComparison.Ordinal));
        var report = project.Read("reports/example/report.md");
        Assert.Contains(table, report);
        Assert.Contains("](steps/spread/errors.png)", report);
    }
}
