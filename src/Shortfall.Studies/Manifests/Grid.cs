using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Manifests;

/// <summary>One grid of a manifest, and the axes that several kinds of study share.</summary>
internal sealed class Grid(Mapping axes, SpecReader specs)
{
    /// <summary>The <c>distribution</c> axis of a kind that simulates, which takes any data generator.</summary>
    public static ManifestKey GeneratorAxis { get; } = SpecAxis(typeof(DataGenerator));

    /// <summary>The <c>distribution</c> axis of a kind that needs densities.</summary>
    public static ManifestKey DistributionAxis { get; } = SpecAxis(typeof(Distribution));

    public static ManifestKey SampleSizeAxis { get; } =
        new(
            "n",
            "The sample sizes.",
            new ValueSchema.List(new ValueSchema.Integer(1, Limits.SampleSize)),
            IsRequired: true
        );

    public static ManifestKey LevelAxis { get; } =
        new(
            "level",
            "The confidence levels of VaR and ES, such as 0.99.",
            new ValueSchema.List(new ValueSchema.Number()),
            IsRequired: true
        );

    public static ManifestKey MeasureAxis { get; } =
        new(
            "measure",
            "What is estimated: es (the default) or var.",
            new ValueSchema.List(new ValueSchema.Choice(Measure.ValueAtRisk, Measure.ExpectedShortfall))
        );

    public static ManifestKey MethodsKey { get; } =
        new(
            "methods",
            "The labels of the methods for this grid. The default is all.",
            new ValueSchema.List(new ValueSchema.Text())
        );

    public Mapping Element => axes;

    /// <summary>All the grids of the manifest.</summary>
    public IReadOnlyList<Mapping> List { get; init; } = [axes];

    /// <summary>
    /// Whether it was put together from the grids of a list, and not written so. Its values and methods have been
    /// checked in their own grids, and need not suit each other here.
    /// </summary>
    public bool IsDerived { get; init; }

    public bool Has(string axis) => axes.Find(axis) is not null;

    public bool AnyHas(string axis) => List.Any(grid => grid.Find(axis) is not null);

    public IEnumerable<DataGenerator> GeneratorsOfList() =>
        List.SelectMany(grid => specs.Sweep<DataGenerator>(grid[GeneratorAxis.Name])).Select(located => located.Value);

    /// <summary>The values of the <c>distribution</c> axis, refusing the first that has a validation error.</summary>
    public IReadOnlyList<T> Generators<T>(Func<T, string?>? validationError = null)
        where T : DataGenerator
    {
        var generators = specs.Sweep<T>(axes[GeneratorAxis.Name]);
        foreach (var (generator, element) in generators)
        {
            if (!IsDerived && validationError?.Invoke(generator) is { } cause)
                throw element.Error(cause);
        }

        return [.. generators.Select(located => located.Value)];
    }

    public IReadOnlyList<int> SampleSizes(int min = 1) =>
        Values(SampleSizeAxis.Name, element => element.Integer(min, Limits.SampleSize));

    public IReadOnlyList<Level> Levels() =>
        Values(LevelAxis.Name, element => SpecReader.At(element, () => Level.Parse(element.Text())));

    public IReadOnlyList<string> Measures() =>
        Has(MeasureAxis.Name)
            ? Values(MeasureAxis.Name, element =>
                element.Choice("measure", [Measure.ValueAtRisk, Measure.ExpectedShortfall])
            )
            : [Measure.ExpectedShortfall];

    /// <summary>An axis's values: at least one, and none twice.</summary>
    public IReadOnlyList<T> Values<T>(string axis, Func<Element, T> read)
        where T : notnull
    {
        var list = axes[axis];
        var values = list.Items().Select(element => new Located<T>(read(element), element));
        return [.. Checked(list, values).Select(located => located.Value)];
    }

    /// <summary>The values of a list, refusing an empty list and a repeated value.</summary>
    public static IReadOnlyList<Located<T>> Checked<T>(Element list, IEnumerable<Located<T>> values)
        where T : notnull
    {
        List<Located<T>> all = [.. values];
        if (all.Count == 0)
            throw list.Error("the list is empty; give at least one value");
        HashSet<string> seen = [];
        foreach (var (value, element) in all)
        {
            if (!seen.Add(Cell.StoredTextOf(value)))
                throw element.Error($"{Cell.TextOf(value)} is listed twice; remove one");
        }

        return all;
    }

    private static ManifestKey SpecAxis(Type type) =>
        new(
            "distribution",
            "The distributions, such as student-t(df=[3, 5]).",
            new ValueSchema.List(new ValueSchema.Spec(type)),
            IsRequired: true
        );
}
