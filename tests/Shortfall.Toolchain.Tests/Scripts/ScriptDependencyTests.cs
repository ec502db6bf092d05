using Shortfall.Scripts;
using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Toolchain.Tests.Building;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>What real workers turn out to use, and how a later run finds it again.</summary>
public sealed class ScriptDependencyTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string, string> Languages => new() { { "R", "R" }, { "py", "Python" } };

    public void Dispose()
    {
        ScriptWorkers.StopIdle();
        folder.Dispose();
    }

    [Theory]
    [MemberData(nameof(Languages))]
    public void A_package_that_a_call_loads_is_found_again_until_it_changes(string extension, string language)
    {
        WriteScripts();
        Directory.CreateDirectory(folder.PathOf("here/site-packages-0"));
        ScriptPackages.Install(folder, extension, "here/site-packages-1", "1.0", shift: 1);
        var script = Open($"here/m.{extension}");
        Assert.Empty(script.Used());
        Assert.Equal(1, Call(script));

        var used = Assert.Single(script.Used());
        Assert.Equal(($"{language} package tails", "1.0"), (used.Name, used.Version));
        Assert.DoesNotContain(folder.Root, used.Stamp);
        Assert.Null(script.LocalFileOf(used));

        Directory.Move(folder.PathOf("here"), folder.PathOf("there"));
        string? Change() => Open($"there/m.{extension}").ChangeOf(used);
        Assert.True(Open($"there/m.{extension}").Owns(used));
        Assert.False(Open(folder.Write($"other.{extension}", "")).Owns(used));
        Assert.Null(Change());

        ScriptPackages.Install(folder, extension, "there/site-packages-0", "2.0", shift: 1);
        Assert.Equal($"{used.Name} was 1.0, and is now 2.0", Change());
        Directory.Delete(folder.PathOf("there/site-packages-0"), recursive: true);
        Assert.Null(Change());

        ScriptPackages.Install(folder, extension, "there/site-packages-1", "1.0", shift: 2);
        Assert.Equal($"the code of {used.Name} has changed", Change());
        Directory.Delete(folder.PathOf("there/site-packages-1"), recursive: true);
        Assert.Equal($"{used.Name} is no longer there", Change());
    }

    [Theory]
    [MemberData(nameof(Languages))]
    public void One_run_cannot_use_two_states_of_a_package_and_the_next_uses_the_new(string extension, string language)
    {
        WriteScripts();
        ScriptPackages.Install(folder, extension, "here/site-packages-1", "1.0", shift: 1);
        var script = Open($"here/m.{extension}");
        Assert.Equal(1, Call(script));

        ScriptPackages.Install(folder, extension, "here/site-packages-1", "2.0", shift: 2);
        Assert.Equal(2, Call(Open($"here/m.{extension}")));

        var error = Assert.Throws<InputException>(() => Call(script));
        Assert.Contains($"{language} package tails changed while the study was running", error.Message);
    }

    [Theory]
    [InlineData("R", "dyn.load(paste0('k', '.s', 'o'))\nf <- function(x, level) .C('k', 0)[[1]]")]
    [InlineData(
        "py",
        "import ctypes\ndef f(x, level):\n  v = ctypes.c_double()\n"
            + "  ctypes.CDLL('./k.{}'.format('so')).k(ctypes.byref(v))\n  return v.value"
    )]
    public void Compiled_code_with_a_computed_name_is_a_local_file(string extension, string text)
    {
        Compile(result: 1);
        var path = folder.Write($"m.{extension}", text);
        var script = Open(path);
        Assert.Equal(1, Call(script));

        var used = Assert.Single(script.Used());
        Assert.Equal(folder.PathOf("k.so"), script.LocalFileOf(used));
        Assert.Null(Open(path).ChangeOf(used));
        Compile(result: 2);
        Assert.Equal("compiled code k.so has changed", Open(path).ChangeOf(used));
    }

    [Fact]
    public void A_package_that_only_a_child_of_mclapply_loads_is_used()
    {
        ScriptPackages.Install(folder, "R", "library", "1.0", shift: 1);
        var path = folder.Write(
            "m.R",
            """
            .libPaths("library")
            f <- function(x, level) parallel::mclapply(1:2, function(i) tails::shift(), mc.cores = 2)[[1]]
            """
        );
        var script = Open(path);

        Assert.Equal(1, Call(script));
        Assert.Equal("R package tails", Assert.Single(script.Used()).Name);
    }

    [Fact]
    public void Compiled_code_that_changes_after_it_was_loaded_stops_the_study()
    {
        Compile(result: 2);
        File.Move(folder.PathOf("k.so"), folder.PathOf("next"));
        Compile(result: 1);
        var path = folder.Write(
            "m.R",
            """
            f <- function(x, level) {
              name <- paste0('k', '.s', 'o')
              dyn.load(name)
              file.rename('next', name)
              Sys.setFileTime(name, Sys.time())
              .C('k', 0)[[1]]
            }
            """
        );

        var error = Assert.Throws<InputException>(() => Call(Open(path)));
        Assert.Contains("compiled code k.so changed while the study was running", error.Message);
    }

    private static double Call(Script script)
    {
        var function = new FunctionCall(FunctionRole.Estimator, "f", Settings: []);
        double[] level = [0.9];
        var batch = new Batch(function, Tail.Lower, n: 1, [level]);
        batch.Add(seed: default, sample: [0]);
        return script.Call(batch).EstimateOf(call: 0).ExpectedShortfall;
    }

    private Script Open(string file) => new ScriptFolder(new InputFolder(folder.Root)).Open(file);

    // The scripts add two libraries themselves, and also use a package that comes with the interpreter.
    private void WriteScripts()
    {
        folder.Write(
            "here/m.R",
            ".libPaths(paste0('site-packages-', 0:1))\nlibrary(splines)\nf <- function(x, level) tails::shift()"
        );
        folder.Write(
            "here/m.py",
            """
            import decimal, sys
            sys.path[:0] = ['site-packages-%d' % i for i in (0, 1)]
            def f(x, level):
                import tails
                return tails.shift()
            """
        );
    }

    private void Compile(int result)
    {
        folder.Write("k.c", $"void k(double *x) {{ *x = {result}; }}\n");
        Finished.Run(folder.Root, ["cc", "-shared", "-fPIC", "-o", "k.so", "k.c"]).Succeeded();
    }
}
