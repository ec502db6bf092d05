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

    [Fact]
    public void A_loaded_file_must_be_in_the_digest_and_unchanged()
    {
        var source = Read("main.py", "import a");
        source.CheckLoaded(source.Paths[1]);
        Assert.Contains(
            "# shortfall: uses b.py",
            Assert.Throws<InputException>(() => source.CheckLoaded(folder.PathOf("study/b.py"))).Message
        );

        folder.Write("study/a.py", "k = 1");
        Assert.Contains(
            "a.py: the file changed",
            Assert.Throws<InputException>(() => source.CheckLoaded(source.Paths[1])).Message
        );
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
