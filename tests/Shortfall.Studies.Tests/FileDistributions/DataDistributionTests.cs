using Shortfall.Graph.Code;
using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Tests.FileDistributions;

public sealed class DataDistributionTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<string> warnings = [];

    public DataDistributionTests() => folder.Write("a.csv", "loss\n3\n0\n4\n1\n2");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_empirical_truth_weights_the_value_on_the_edge()
    {
        var empirical = Create("empirical(file=\"a.csv\",as=losses)");
        Close.Relative(3.8, empirical.ExpectedShortfall(new(0.75m), Tail.Upper), 1e-15);
        Assert.Equal(
            (3, 4),
            (empirical.ValueAtRisk(new(0.75m), Tail.Upper), empirical.ValueAtRisk(new(0.8m), Tail.Upper))
        );
        Assert.Equal(
            [0.4, 0.8, 0],
            [
                empirical.Probability(3, Tail.Upper),
                empirical.Probability(3, Tail.Lower),
                empirical.Probability(5, Tail.Upper),
            ]
        );
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_spec_chooses_a_group_a_period_and_missing_codes()
    {
        folder.Write(
            "long.csv",
            "year,desk,loss\n2020,a,90\n2021,a,2\n2022,a,X\n2022,b,70\n2023,a,4\n2024,a,-99\n2025,a,80"
        );
        const string Keys =
            "file=\"long.csv\",as=losses,by=desk,column=a,missing=\"X,-99\",from=\"2021\"," + "to=\"2024-12\"";
        Assert.Equal([2, 4], Create($"empirical({Keys})").Draw(100, seed: 1).Distinct().Order());
        Assert.Equal([4], Create($"empirical({Keys},last=1)").Draw(100, seed: 1).Distinct());
    }

    // Each count is binomial with mean 10,000 and standard deviation 89.
    [Fact]
    public void Every_value_is_drawn_equally_often()
    {
        var counts = Create("empirical(file=\"a.csv\")").Draw(50_000, seed: 1).CountBy(value => value).ToDictionary();
        Assert.Equal([0, 1, 2, 3, 4], counts.Keys.Order());
        Assert.All(counts.Values, count => Assert.InRange(count, 9640, 10_360));
        Assert.Contains("Confirm it with as=losses", Assert.Single(warnings));
    }

    // Mean 2 and variance 2; the standard normal's ES at 0.975 is 2.337802792201.
    [Fact]
    public void A_fitted_model_has_the_ES_of_its_fit() =>
        Close.Relative(
            2 + (Math.Sqrt(2) * 2.337802792201),
            Create("fitted(model=normal,file=\"a.csv\",as=losses)").ExpectedShortfall(new(0.975m), Tail.Upper),
            1e-12
        );

    [Theory]
    [InlineData("empirical(")]
    [InlineData("fitted(model=normal,")]
    public void Samples_depend_on_the_values_and_not_on_the_file(string start)
    {
        folder.Write("moved/b.csv", "Title\nwho;Schaden\na;0,0\nb;1,0\nc;2,0\nd;3,0\ne;4,0");
        folder.Write("c.csv", "loss\n3\n0\n4.5\n1\n2");
        var all = ((string[])["a.csv", "moved\\b.csv", "c.csv"])
            .Select(file => Create($"{start}file=\"{file}\",as=losses)"))
            .ToArray();
        Assert.Equal(all[0].Draw(20, seed: 1), all[1].Draw(20, seed: 1));
        Assert.NotEqual(all[0].Identity.DataDigest, all[2].Identity.DataDigest);
        Assert.Equal(Path.GetFullPath(folder.PathOf("moved/b.csv")), Assert.Single(all[1].Identity.Data).Path);
    }

    [Fact]
    public void The_lower_tail_of_losses_is_refused() =>
        Assert.Contains("tail: upper", Create("empirical(file=\"a.csv\",as=losses)").WhyNoShortfall(Tail.Lower));

    [Fact]
    public void The_reader_is_no_part_of_the_code_fingerprint()
    {
        var reached = Create("empirical(file=\"a.csv\")")
            .Identity.Types.SelectMany(type => CodeFingerprint.Reach(type))
            .ToArray();
        Assert.Contains(reached, name => name.Contains("Empirical"));
        Assert.DoesNotContain(reached, name => name.Contains("DataFile") || name.Contains("Catalog"));
    }

    [Theory]
    [InlineData("empirical(file=\"none.csv\")", "none.csv: no such file.")]
    [InlineData("empirical(file=\"two.csv\",as=losses)", "several series: 'x', 'y'")]
    [InlineData("empirical(file=\"two.csv\",column=x)", "Give as=prices or as=returns or as=losses.")]
    [InlineData("fitted(model=normal,file=\"two.csv\",column=y,as=losses)", "cannot fit normal to two.csv")]
    public void A_file_that_cannot_be_used_is_an_error_in_the_spec(string spec, string cause)
    {
        folder.Write("two.csv", "x,y\n5,1\n2,1\n7,1");
        Assert.Contains(cause, Assert.Throws<SpecException>(() => Create(spec)).Message);
    }

    private Distribution Create(string spec) =>
        ProjectCatalog.For(folder.Root, warnings.Add).Create<Distribution>(spec);
}
