using Shortfall.Graph.Code;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies.Kinds;
using Shortfall.Studies.Kinds.Accuracy;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Truths;

namespace Shortfall.Studies.Tests;

/// <summary>
/// What keeps invalidation fine in the real code. Shortfall.Graph.Tests tests the fingerprint itself.
/// </summary>
public class FingerprintTests
{
    private static readonly Type[] Types =
    [
        .. typeof(Catalog).Assembly.GetTypes(),
        .. typeof(StudyReader).Assembly.GetTypes(),
    ];

    /// <summary>Every class from which a task's fingerprint can start.</summary>
    private static readonly Type[] Roots =
    [
        typeof(Simulator),
        .. ConcreteSubclassesOf<Measurement>(),
        .. ConcreteSubclassesOf<Summarizer>(),
        .. ConcreteSubclassesOf<Component>(),
    ];

    [Fact]
    public void No_task_reaches_a_catalogue_or_a_reader()
    {
        var catalogues = Types.Where(type => type.Name.EndsWith("Catalog", StringComparison.Ordinal));
        Assert.Contains(typeof(EstimateMeasurement), Roots);
        Assert.Contains(typeof(AccuracySummarizer), Roots);
        Assert.Empty(Pairs(Roots, [.. catalogues, typeof(StudyKinds), typeof(StudyReader)]));
    }

    [Fact]
    public void Nothing_else_constructs_an_estimator_of_the_catalogue_and_so_depends_on_all_of_it()
    {
        // An estimator that a model defines shares that model's code by design.
        Type[] estimators =
        [
            .. EstimatorCatalog
                .Category.Definitions.Select(definition => definition.Create.Method.DeclaringType!.DeclaringType!)
                .Where(type => type.IsSubclassOf(typeof(Estimator))),
        ];
        Assert.Contains(typeof(Evt), estimators);
        Assert.Empty(Pairs(Roots, estimators, ".ctor"));
    }

    [Fact]
    public void An_estimator_reaches_its_own_code_and_the_numeric_library()
    {
        var reach = CodeFingerprint.Reach(typeof(TailNormal));
        Assert.Contains($"{typeof(TailNormal).FullName}::.ctor", reach);
        Assert.Contains(reach, name => name.StartsWith("MathNet.Numerics 5.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_series_covers_the_draw_loop_and_a_summary_covers_its_truth()
    {
        var plan = StudyRunner
            .Read(
                "{ kind: accuracy, replications: 2, grid: { distribution: normal, n: 9, level: 0.9 }, methods: { a: historical } }"
            )
            .Plan;
        Type[] components = [.. Catalog.Distribution("normal").Identity.Types, typeof(Historical)];
        Type[] roots = [typeof(Simulator), typeof(EstimateMeasurement), .. components];
        var expected = new Fingerprints(typeof(Study).Assembly).Of(roots);

        Assert.Equal(expected, plan.Simulations.Single().Series.Single().Recipe.Code);
        Assert.Contains($"{typeof(PlannedTruth).FullName}::Read", CodeFingerprint.Reach(typeof(AccuracySummarizer)));
    }

    private static IEnumerable<Type> ConcreteSubclassesOf<T>() =>
        Types.Where(type => type.IsSubclassOf(typeof(T)) && !type.IsAbstract);

    /// <summary>Each root with each target of which it reaches a member, or the given member.</summary>
    private static IEnumerable<string> Pairs(Type[] roots, Type[] targets, string member = "") =>
        from root in roots
        let reach = CodeFingerprint.Reach(root)
        from target in targets
        where !target.IsAssignableFrom(root)
        where reach.Any(name => name.StartsWith($"{target.FullName}::{member}", StringComparison.Ordinal))
        select $"{root.Name} reaches {target.Name}";
}
