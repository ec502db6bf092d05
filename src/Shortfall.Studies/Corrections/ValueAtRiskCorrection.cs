using System.Globalization;
using System.Text.RegularExpressions;
using Shortfall.Graph;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Kinds.Simulating;

namespace Shortfall.Studies.Corrections;

/// <summary>
/// Release 0.1.0 gave no VaR where a fitted tail has no mean, though only the ES is missing there. This finds those
/// replications again, so that an honest archive of that release can be told from one that leaves out others.
/// </summary>
public sealed partial class ValueAtRiskCorrection(IReadOnlyList<Study> studies)
{
    public const string Description = "A fitted tail without a mean gave no VaR, and now gives one";

    private const string Kind = "accuracy";

    /// <summary>
    /// The series as that release computed it. One that the correction does not concern is unchanged.
    /// </summary>
    /// <param name="series">These replications, as this version computes them.</param>
    public Frame Undo(Recipe recipe, ReplicationRange range, Frame series, CancellationToken cancellation)
    {
        var simulator = ShortfallSimulatorFor(recipe);
        if (simulator is null)
            return series;

        var failuresOfShortfall = FailureColumn.Of(simulator.Run(range, wanted: [0], cancellation)[0]);
        double[] estimates = [.. series.Column<double>(EstimateMeasurement.EstimateColumn)];
        byte[] failures = [.. FailureColumn.Of(series)];
        for (var row = 0; row < range.Count; row++)
        {
            if (failuresOfShortfall[row] == (byte)Failure.NoMean)
            {
                estimates[row] = double.NaN;
                failures[row] = (byte)Failure.NoMean;
            }
        }

        return new Frame([(EstimateMeasurement.EstimateColumn, estimates), (FailureColumn.Name, failures)]);
    }

    /// <summary>Estimates the ES on the samples of a series of the VaR. Null for any other series.</summary>
    private Simulator? ShortfallSimulatorFor(Recipe recipe)
    {
        var settings = ValueAtRiskSettings().Match(recipe.Configuration);

        // That release ran no users' code.
        if (!settings.Success || recipe.UserCode != "")
            return null;
        var n = int.Parse(settings.Groups["n"].Value, CultureInfo.InvariantCulture);
        var tail = Enum.Parse<Tail>(settings.Groups["tail"].Value, ignoreCase: true);
        var level = Level.Parse(settings.Groups["level"].Value);

        var recipes = new RecipeBuilder(Kind);
        foreach (var (generator, estimator) in studies.Where(study => study.Outline.Kind == Kind).SelectMany(PairsOf))
        {
            var shortfall = new EstimateMeasurement(estimator, new RiskMeasure(IsShortfall: true, level, tail));
            var candidate = recipes.For(
                shortfall,
                recipe.Seed,
                [
                    ("distribution", generator),
                    ("n", n),
                    ("tail", tail),
                    ("level", level),
                    ("measure", "var"),
                    ("method", estimator),
                ]
            );
            if (candidate.Configuration == recipe.Configuration && candidate.Data == recipe.Data)
                return new Simulator(new SampleSource(recipe.Seed, generator, n, tail), [shortfall]);
        }
        return null;
    }

    private static IEnumerable<(DataGenerator Generator, Estimator Estimator)> PairsOf(Study study)
    {
        var catalog = ProjectCatalog.For(study.Folder);
        var estimators = study.Outline.Methods.Select(method => catalog.Create<Estimator>(method.Spec)).ToList();
        var generators = study.Outline.Axes.First(axis => axis.Name == "distribution").Values;
        return generators
            .Select(spec => catalog.Create<DataGenerator>(spec))
            .SelectMany(generator => estimators.Select(estimator => (generator, estimator)));
    }

    [GeneratedRegex(";n=(?<n>[0-9]+);tail=(?<tail>upper|lower);level=(?<level>[0-9.]+);measure=var;method=")]
    private static partial Regex ValueAtRiskSettings();
}
