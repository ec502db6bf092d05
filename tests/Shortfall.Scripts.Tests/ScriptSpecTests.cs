using Shortfall.Scripts.Components;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Intervals;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Tests;

/// <summary>Reading a spec runs no script, so these tests pass with or without an interpreter.</summary>
public sealed class ScriptSpecTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Resolver catalog;

    public ScriptSpecTests()
    {
        folder.Write("mine.R", "");
        var scripts = new ScriptFolder(new InputFolder(folder.Root));
        var generators = new Category(typeof(DataGenerator), "generator", [ScriptGenerator.Define(scripts)]);
        catalog = new Resolver([.. Catalog.Standard.Categories, generators]).With<Estimator>(
            ScriptEstimator.Define(scripts)
        );
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Further_keys_are_configuration_in_a_canonical_form()
    {
        var estimator = catalog.Create<Estimator>("script(z=TRUE, function=f, rule=soft, file='mine.R', a=1.0)");
        Assert.Equal("script(function=\"f\",a=1,rule=\"soft\",z=true)", estimator.Identity.Configuration);
    }

    [Fact]
    public void Neither_a_nested_script_nor_a_truth_changes_a_stream()
    {
        var interval = catalog.Create<Interval>("percentile(estimator=script(file='mine.R', function=f))");
        var generator = catalog.Create<DataGenerator>("script(file='mine.R', function=f, truth=g, k=2)");

        Assert.Equal("percentile", interval.Identity.Stream);
        Assert.Equal("script(function=\"f\",k=2)", generator.Identity.Stream);
    }

    [Theory]
    [InlineData("script(file='mine.r2', function=f)", "must end in .py or .R")]
    [InlineData("script(file='mind.R', function=f)", "did you mean 'mine.R'?")]
    [InlineData("script(file='mine.R')", "script needs function")]
    [InlineData("script(file='mine.R', function=f, level=0.9)", "Shortfall passes 'level' itself")]
    [InlineData(
        "script(file='mine.R', function=f, k=normal(scale=2))",
        "must be a number, text in quotes, true or false"
    )]
    public void A_bad_spec_is_refused(string spec, string message) =>
        Assert.Contains(message, Assert.Throws<SpecException>(() => catalog.Create<Estimator>(spec)).Message);
}
