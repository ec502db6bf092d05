using Shortfall.Scripts.Interpreters;
using Shortfall.Scripts.Sources;

namespace Shortfall.Scripts.Tests;

public sealed class ScriptSourceTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public ScriptSourceTests()
    {
        string[] files = ["a.py", "b.py", "pkg/__init__.py", "pkg/c.py", "../lib/d.py", "a.R", "sub/b.r", "table.csv"];
        foreach (var file in files)
            folder.Write($"study/{file}", "");
        string[] compiled = ["k.so", "k.h", "fast.cpython-311-x86_64-linux-gnu.so"];
        string[] data = ["data/a.csv", "data/b c.csv", "data/deep/d.csv", "data/deep/e.txt"];
        string[] ignored = [".hidden", ".git/x", "__pycache__/a", "a.csv~", "out/.shortfall-files", "out/x.csv"];
        foreach (var file in compiled.Concat(data).Concat(ignored.Select(name => $"data/{name}")))
            folder.Write($"study/{file}", "");
        folder.Write("study/k.cpp", "#include <Rcpp.h>\n#include \"k.h\"");
        folder.Write("study/empty/.keep", "");
        folder.Write("study/pkg/relative.py", "from . import c\nfrom ..b import x");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("main.py", "import os, a as first, b", "a.py b.py")]
    [InlineData("main.py", "\uFEFFimport os, \\\r\n  a\r\n", "a.py")]
    [InlineData("main.py", "def f():\n    if True: import a; from b import x", "a.py b.py")]
    [InlineData("main.py", "from pkg import (\n  x,  # it's (not) a module\n  c,\n)", "pkg/__init__.py pkg/c.py")]
    [InlineData("main.py", "import pkg.relative", "b.py pkg/__init__.py pkg/c.py pkg/relative.py")]
    [InlineData("main.py", "# import a\n'''\nimport b\n'''", "")]
    [InlineData("main.py", "importlib.import_module('a'); runpy.run_path('b.py')", "a.py b.py")]
    [InlineData("main.py", "sys.path.append(os.path.join(here, '..', 'lib'))\nimport d", "../lib/d.py")]
    [InlineData("main.py", "# shortfall: uses table.csv\n#shortfall: uses ../lib", "../lib/d.py table.csv")]
    [InlineData("main.R", "source('a.R'); sys.source(file.path(\"sub\", \"b.r\"))", "a.R sub/b.r")]
    [InlineData("main.R", "# don't source('a.R')\nx <- '#'; source('sub/b.r')", "sub/b.r")]
    [InlineData("main.R", "dyn.load('k.so')", "k.so")]
    [InlineData("main.R", "Rcpp::sourceCpp('k.cpp')", "k.cpp k.h")]
    [InlineData("main.R", "system('R CMD SHLIB k.cpp'); dyn.load('k.so')", "k.cpp k.h")]
    [InlineData("main.py", "import fast; ctypes.CDLL('./k.so')", "fast.cpython-311-x86_64-linux-gnu.so k.so")]
    [InlineData("main.R", "# shortfall: uses data/", "data/a.csv data/b c.csv data/deep/d.csv data/deep/e.txt")]
    [InlineData("main.R", "# shortfall: uses data/*.csv", "data/a.csv data/b c.csv")]
    [InlineData("main.R", "# shortfall: uses **/?.csv", "data/a.csv data/deep/d.csv")]
    [InlineData("main.R", "# shortfall: uses data/b c.csv  # a comment", "data/b c.csv")]
    [InlineData(
        "main.R",
        "## shortfall: uses 'data/b c.csv', \"a.py\" table.csv # b.py",
        "a.py data/b c.csv table.csv"
    )]
    [InlineData("main.R", "k <- read.csv(name) # shortfall: uses table.csv", "table.csv")]
    [InlineData("main.R", "# Shortfall: uses the worst values\n# Shortfall: uses table.csv", "table.csv")]
    public void The_files_that_a_script_loads_are_found(string name, string text, string expected)
    {
        var source = Read(name, text);
        Assert.Equal(
            expected,
            string.Join(' ', source.Paths.Skip(1).Select(source.NameOf).Order(StringComparer.Ordinal))
        );
    }

    [Fact]
    public void The_digest_covers_what_is_loaded_and_not_the_name_of_the_script()
    {
        var before = Read("main.py", "import a").Digest;
        folder.Write("study/b.py", "k = 1");
        Assert.Equal(before, Read("renamed.py", "import a").Digest);
        folder.Write("study/a.py", "k = 1");
        Assert.NotEqual(before, Read("main.py", "import a").Digest);
    }

    [Fact]
    public void Nothing_outside_an_archive_is_read()
    {
        var boundary = folder.PathOf("study");
        Assert.Single(Read("main.py", "sys.path.append('../lib')\nimport d", boundary).Paths);
        var error = Assert.Throws<InputException>(() => Read("main.py", "\n# shortfall: uses ../lib/d.py", boundary));
        Assert.Matches("main.py:2: .* is outside the archive", error.Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("empty")]
    [InlineData("data/*.xlsx")]
    [InlineData("table.csv absent.csv")]
    public void A_declaration_that_covers_nothing_says_so(string paths)
    {
        var error = Assert.Throws<InputException>(() => Read("main.R", $"\n# shortfall: uses {paths}"));
        Assert.Matches("main.R:2: .*covers nothing", error.Message);
    }

    [Fact]
    public void A_script_is_repeatable_unless_one_of_its_files_says_otherwise()
    {
        Assert.True(Read("main.py", "import a").IsRepeatable);
        folder.Write("study/a.py", "# shortfall: not repeatable");
        Assert.False(Read("main.py", "import a").IsRepeatable);
    }

    [Fact]
    public void A_loaded_file_must_be_in_the_digest()
    {
        var source = Read("main.py", "import a");
        source.CheckLoaded(source.Paths[1]);
        Assert.Contains(
            "# shortfall: uses b.py",
            Assert.Throws<InputException>(() => source.CheckLoaded(folder.PathOf("study/b.py"))).Message
        );
    }

    [Fact]
    public void A_file_that_is_written_ends_a_watch_and_only_other_bytes_prevent_the_next()
    {
        var source = Read("main.py", "import a");
        var watch = new FileWatch(source);
        Assert.Null(watch.FirstChanged());

        File.SetLastWriteTimeUtc(source.Paths[1], DateTime.UnixEpoch);
        Assert.Equal(source.Paths[1], watch.FirstChanged());
        Assert.Null(new FileWatch(source).FirstChanged());

        folder.Write("study/a.py", "k = 1");
        Assert.Contains("a.py: the file changed", Assert.Throws<InputException>(() => new FileWatch(source)).Message);
    }

    private ScriptSource Read(string name, string text, string? boundary = null)
    {
        var path = Path.GetFullPath(folder.Write($"study/{name}", text));
        return new ScriptSource(
            path,
            Language.All.Single(language => language.Owns(name)),
            new InputFolder(folder.Root, boundary)
        );
    }
}
