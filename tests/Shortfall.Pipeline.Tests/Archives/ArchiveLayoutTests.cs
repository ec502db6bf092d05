using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Tests.Archives;

public class ArchiveLayoutTests
{
    [Theory]
    [InlineData("study/a.yaml study/data/x.csv", "experiments/a.yaml experiments/data/x.csv")]
    [InlineData("experiments/a.yaml data/x.csv", "experiments/a.yaml data/x.csv")]
    [InlineData("one/a.yaml two/b.yaml one/x.csv", "one/a.yaml two/b.yaml one/x.csv")]
    [InlineData("study/a.yaml study-data/x.csv", "study/a.yaml study-data/x.csv")]
    [InlineData(
        "experiments/a.yaml reports/old/results.csv",
        "inputs/experiments/a.yaml inputs/reports/old/results.csv"
    )]
    public void Inputs_keep_their_places_relative_to_each_other(string files, string expected)
    {
        var paths = files.Split(' ').Select(file => Path.GetFullPath(file, Path.GetTempPath())).ToList();
        var names = ArchiveLayout.Place([.. paths.Where(path => Path.GetExtension(path) == ".yaml")], paths);
        Assert.Equal(expected, string.Join(' ', paths.Select(path => names[path])));
    }
}
