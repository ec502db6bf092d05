namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Trouble of the machine, and files that change under a running study. Neither may reach the store.</summary>
public sealed class ScriptTroubleTests : IDisposable
{
    // A statement that runs into trouble, and a word of the error that it gives.
    private static readonly (string File, string Statement, string Cause)[] Troubles =
    [
        ("memory.py", "bytearray(2**60)", "MemoryError"),
        ("disk.py", "os.write(os.open('/dev/full', os.O_WRONLY), b'x')", "No space left"),
        ("wrapped.py", "raise RuntimeError('no fit') from MemoryError()", "no fit"),
        ("killed.py", "os.kill(os.getpid(), 9)", "killed"),
        ("pool.py", "futures.ProcessPoolExecutor(1).submit(os._exit, 1).result()", "BrokenProcessPool"),
        ("memory.R", "numeric(2^50)", "cannot allocate vector"),
        ("file.R", "readLines('absent.txt')", "cannot open the connection"),
        ("child.R", "parallel::mclapply(1:2, function(i) tools::pskill(Sys.getpid(), 9), mc.cores = 2)", "deliver"),
    ];

    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Trouble_that_passes_leaves_no_trace()
    {
        WriteTroubles(passes: true);

        Assert.Empty(project.Errors("--jobs", "1"));
        Assert.Empty(Directory.GetFiles(project.Folder.PathOf("experiments"), "*.trouble"));
        Assert.Equal(Troubles.Length, project.Series().Count);
        AssertEveryEstimateIs(7);
    }

    [Fact]
    public void Trouble_that_lasts_stops_the_study_with_its_place()
    {
        WriteTroubles(passes: false);

        var errors = project.Errors();

        Assert.All(Troubles, trouble =>
            Assert.Matches(
                $@"^experiments/{trouble.File}:\d: .*{trouble.Cause}.*3 attempts",
                errors[trouble.File.Replace('.', '-')]
            )
        );
        Assert.Empty(project.Series());
    }

    [Fact]
    public void Results_of_an_edited_file_are_not_stored_under_its_old_key_even_if_it_is_put_back()
    {
        // The scripts make the edits themselves, so that they come in the middle of a batch.
        project.Write("back.txt", "7");
        project.Write("back.trouble", "");
        project.StudyOf(
            "back.R",
            """
            # shortfall: uses back.txt
            f <- function(x, level) {
              if (file.exists("back.trouble")) {
                file.remove("back.trouble")
                writeLines("8", "back.txt")
                on.exit(writeLines("7", "back.txt"))
              }
              scan("back.txt")
            }
            """
        );
        project.Write("kept.txt", "7");
        project.StudyOf(
            "kept.R",
            "# shortfall: uses kept.txt\nf <- function(x, level) length(cat(8, file = 'kept.txt'))"
        );
        project.Write("data/a.txt", "");
        project.StudyOf("added.R", "# shortfall: uses data\nf <- function(x, level) 1 * file.create('data/b.txt')");

        var errors = project.Errors("--jobs", "1");

        Assert.Equal(["added-R", "kept-R"], errors.Keys.Order(StringComparer.Ordinal));
        Assert.StartsWith("experiments/kept.txt: the file changed while the study was running", errors["kept-R"]);
        Assert.StartsWith("experiments/data/b.txt: the file changed", errors["added-R"]);
        Assert.Single(project.Series());
        AssertEveryEstimateIs(7);
    }

    private void AssertEveryEstimateIs(double expected) =>
        Assert.Equal([expected], project.Series().SelectMany(one => one.Frame.Column<double>("estimate")).Distinct());

    // A script is in trouble for as long as a file of its name is there.
    private void WriteTroubles(bool passes)
    {
        foreach (var (file, statement, _) in Troubles)
        {
            var mark = $"'{file}.trouble'";
            project.Write($"{file}.trouble", "");
            var python = $"""
                import os
                from concurrent import futures
                def f(x, level):
                    if os.path.exists({mark}):
                        {(passes ? $"os.remove({mark})" : "pass")}
                        {statement}
                    return 7
                """;
            var r = $$"""
                f <- function(x, level) {
                  if (file.exists({{mark}})) {
                    {{(passes ? $"file.remove({mark})" : "")}}
                    {{statement}}
                  }
                  7
                }
                """;
            project.StudyOf(file, file.EndsWith('R') ? r : python, replications: 5);
        }
    }
}
