using Shortfall.Statistics.Backtesting;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>A manifest's <c>tests</c>: a list of specs, which are their own labels, or labels with specs.</summary>
internal sealed class TestList
{
    private readonly List<(string Label, Backtest Test)> labelled;

    /// <param name="listed">Null stands for all the built-in tests.</param>
    public TestList(Element? listed, SpecReader specs)
    {
        labelled = listed is Mapping entries
            ? WithLabels(entries, specs)
            : [.. Plain(listed, specs).Select(WithOwnSpec)];
        All = labelled.ConvertAll(each => each.Test);
    }

    public static ManifestKey Key { get; } =
        new(
            "tests",
            "The backtests, such as kupiec, as a list or under labels. The default is all of them.",
            new ValueSchema.Either(
                new ValueSchema.List(new ValueSchema.Spec(typeof(Backtest))),
                new ValueSchema.Map(Keys: [], new ValueSchema.Spec(typeof(Backtest)))
            )
        );

    public IReadOnlyList<Backtest> All { get; }

    public Axis Axis
    {
        get
        {
            // A test's label makes sense without the axis's name.
            var labels = labelled.ConvertAll(each => each.Label);
            var style = AxisStyle.Plain with { IsPartial = true, Labels = labels.ToDictionary(label => label) };
            return new Axis(BacktestMetrics.TestAxis, labels, style)
            {
                SpecsOfLabels = labelled.ToDictionary(each => each.Label, each => each.Test.ToString()),
            };
        }
    }

    private static (string, Backtest) WithOwnSpec(Backtest test) => (test.ToString(), test);

    private static IEnumerable<Backtest> Plain(Element? listed, SpecReader specs)
    {
        if (listed is null)
            return BacktestCatalog.CreateAll();
        return listed.Items().Count == 0 ? [] : specs.Sweep<Backtest>(listed).Select(located => located.Value);
    }

    private static List<(string, Backtest)> WithLabels(Mapping listed, SpecReader specs)
    {
        if (listed.Entries.Count == 0)
            return [];
        var tests = LabelledSpecs.Read<Backtest>(listed.Entries, specs, noun: "test");
        Grid.Checked(listed, tests.Select(test => new Located<Backtest>(test.Value, test.Element)));
        return [.. tests.Select(test => (test.Label, test.Value))];
    }
}
