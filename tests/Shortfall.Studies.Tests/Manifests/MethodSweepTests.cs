using Shortfall.Data;

namespace Shortfall.Studies.Tests.Manifests;

public class MethodSweepTests
{
    [Theory]
    [InlineData("accuracy", "evt(threshold=[0.8, 0.85])", "m(threshold=0.8); m(threshold=0.85)")]
    [InlineData("accuracy", "historical(rule=quantile, type=[5])", "m(type=5)")]
    [InlineData("coverage", "bca(estimator=historical(rule=[floor, weighted]))", "m(rule=floor); m(rule=weighted)")]
    [InlineData(
        "coverage",
        "double(estimator=[kernel, normal], inner=[10, 20])",
        "m(estimator=kernel, inner=10); m(estimator=kernel, inner=20); m(estimator=normal, inner=10); m(estimator=normal, inner=20)"
    )]
    public void A_list_gives_a_method_for_each_value_and_names_it_in_the_label(
        string kind,
        string spec,
        string labels
    ) =>
        Assert.Equal(
            labels,
            string.Join("; ", Read(kind, $"m: {spec}").Outline.Methods.Select(method => method.Label))
        );

    [Fact]
    public void A_swept_method_is_the_same_task_as_the_one_written_out()
    {
        var swept = Read("accuracy", "m: evt(threshold=[0.8, 0.85])").Plan;
        var written = Read("accuracy", "a: evt(threshold=0.85)\n  b: evt(threshold=0.8)").Plan;
        Assert.Equal(written.Summaries.Single().Recipe, swept.Summaries.Single().Recipe);
    }

    [Fact]
    public void The_label_of_the_entry_selects_all_its_methods()
    {
        var study = Read(
            "accuracy",
            "m: evt(threshold=[0.8, 0.85])\n  o: kernel\ntables: [{ name: t, metrics: mse, where: { method: m } }]"
        );
        Assert.Equal(["m(threshold=0.8)", "m(threshold=0.85)"], study.Layout.Tables.Single().Where.Single().Values);
    }

    [Theory]
    [InlineData("m: evt(threshold=[0.8, 0.8])", "listed twice")]
    [InlineData("m: evt(threshold=[0.8, 0.85])\nbaseline: m", "m(threshold=0.8)")]
    [InlineData("m: evt(threshold=[0.8])\n  m(threshold=0.8): kernel", "two methods have the label")]
    public void What_is_ambiguous_is_refused(string methods, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read("accuracy", methods)).Message);

    private static Study Read(string kind, string methods) =>
        StudyRunner.Read(
            $"kind: {kind}\nreplications: 2\ngrid: {{ distribution: normal, n: 100, level: 0.95 }}\nmethods:\n  {methods}"
        );
}
