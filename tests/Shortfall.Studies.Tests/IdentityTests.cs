using System.Security.Cryptography;
using Shortfall.Graph;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.FileDistributions;

namespace Shortfall.Studies.Tests;

/// <summary>The four parts of an identity, on a made-up estimator that has users' code, data and settings.</summary>
public sealed class IdentityTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public IdentityTests()
    {
        folder.Write("a.code", "first");
        folder.Write("moved/a.code", "first");
        folder.Write("b.code", "second");
    }

    private Resolver Resolver => Catalog.Standard.With<Estimator>(Constant.Define(folder));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_setting_beside_a_file_stays_in_the_configuration_and_the_file_does_not()
    {
        var identity = Resolver.Create<Estimator>("constant(code=\"a.code\",data=\"x.csv\",value=2,note=3)").Identity;

        Assert.Equal("constant(value=2,note=3)", identity.Configuration);
        Assert.Equal("constant(value=2)", identity.Stream);
        Assert.Equal("digest of x.csv", identity.DataDigest);
    }

    [Fact]
    public void Other_code_changes_the_key_and_not_the_stream()
    {
        var first = Resolver.Create<Interval>("percentile(estimator=constant(code=\"a.code\",value=2))").Identity;
        var second = Resolver.Create<Interval>("percentile(estimator=constant(code=\"b.code\",value=2))").Identity;

        Assert.Equal(first.Stream, second.Stream);
        Assert.NotEqual(first.StoredName, second.StoredName);
        Assert.NotEqual(SeriesOf(Read("a.code")).UserCode, SeriesOf(Read("b.code")).UserCode);
    }

    [Fact]
    public void Moved_code_keeps_every_key_and_its_stored_rows_are_found()
    {
        var before = Read("a.code");
        var after = Read("moved/a.code");
        var plan = before.Plan;
        var series = plan.Simulations.Single().Run(new ReplicationRange(0, 2), [0], CancellationToken.None);
        var stored = plan.Summaries.Single().RunOn(series);

        Assert.Equal(SeriesOf(before), SeriesOf(after));
        Assert.Equal(plan.Summaries.Single().Recipe, after.Plan.Summaries.Single().Recipe);

        // The ES of the lowest tenth of a uniform is 0.05.
        Assert.Equal(2 - 0.05, after.Assemble([stored]).Single("mine", "bias").Value, 12);
    }

    [Fact]
    public void Data_keep_their_order_in_time_unless_a_component_asks_for_them_sorted()
    {
        var rising = new Observations([1, 2, 3], Tail.Upper, "a.csv");
        var shuffled = new Observations([3, 1, 2], Tail.Upper, "a.csv");

        Assert.Equal(rising.Ascending.Source, shuffled.Ascending.Source);
        Assert.NotEqual(rising.Source, shuffled.Source);
        Assert.Equal([3, 1, 2], shuffled.Values);
    }

    private static Recipe SeriesOf(Study study) => study.Plan.Simulations.Single().Series.Single().Recipe;

    private Study Read(string code)
    {
        var manifest = $$"""
            kind: accuracy
            replications: 2
            grid: { distribution: "uniform(min=0,max=1)", n: 10, level: 0.9 }
            methods:
              mine: constant(code="{{code}}", value=2)
            """;
        return StudyReader.Read(folder.Write("study.yaml", manifest), catalog: Resolver);
    }

    private sealed class Constant(double value, CodeSource code, DataSource? data) : Estimator
    {
        internal override CodeSource UserCode => code;

        internal override DataSource? Source => data;

        public static Definition Define(ScratchFolder folder) =>
            new(
                "constant",
                "Ignores the sample",
                [
                    Parameter.Text("code") with
                    {
                        Role = ParameterRole.LocatesCode,
                    },
                    Parameter.Text("data").Optional() with
                    {
                        Role = ParameterRole.SelectsData,
                    },
                    Parameter.Number("value", Bounds.Any),
                    Parameter.Number("note", Bounds.Any, 0) with
                    {
                        Role = ParameterRole.SettingOutsideStream,
                    },
                ],
                given =>
                {
                    var path = folder.PathOf(given.Text("code"));
                    var code = new CodeSource(
                        [path],
                        Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path))),
                        "1.0"
                    );
                    var data = given.Has("data")
                        ? new DataSource(given.Text("data"), $"digest of {given.Text("data")}")
                        : null;
                    return new Constant(given.Number("value"), code, data);
                }
            );

        internal override Evaluator Bind(Sample sample, IReadOnlyList<Level> levels) =>
            estimates => estimates.Fill(new Estimate(value, value));
    }
}
