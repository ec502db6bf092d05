using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Results;

/// <summary>
/// A user's function that fails now and then has counted failures. One that never succeeds, in any cell and under any
/// label, has a mistake, and fails its study.
/// </summary>
internal static class UselessScripts
{
    /// <exception cref="InputException">Names the first such function, and what it said.</exception>
    public static void Refuse(StudyOutline outline, IReadOnlyList<Result> results, IReadOnlyList<FailureCount> failures)
    {
        var ownReasons = Enum.GetValues<Failure>().Select(failure => failure.Reason()).ToHashSet();
        var messages = failures.Where(failure => failure.IsOfCall && !ownReasons.Contains(failure.Reason)).ToList();

        // The truth, for one, is known even where no method gives a result.
        var common = outline.Metrics.Where(metric => metric.IsSameForAllMethods).Select(metric => metric.Name).ToList();

        // Generators come first, because no method succeeds without a sample.
        var uses = outline
            .Axes.SelectMany(axis => axis.Values.Select(value => new Use(axis.Name, value, axis.SpecOf(value))))
            .Concat(outline.Methods.Select(method => new Use(Dimension.Method, method.Label, method.Spec)));
        var byFunction = uses.SelectMany(use => FunctionsIn(use.Spec), (use, function) => (use, function))
            .GroupBy(each => each.function, each => each.use);
        foreach (var function in byFunction)
        {
            bool Involves(Cell cell, string method) => function.Any(use => use.IsIn(cell, method));
            var own = messages.FindAll(failure => Involves(failure.Cell, failure.Method));
            var hasSucceeded = results.Any(result =>
                result.Replications > 0 && !common.Contains(result.Metric) && Involves(result.Cell, result.Method)
            );
            if (own.Count > 0 && !hasSucceeded)
            {
                var (file, name) = function.Key;
                var reason = own.MaxBy(failure => failure.Count)!.Reason;
                throw new Place(file).Error($"'{name}' failed in every replication of every cell: {reason}");
            }
        }
    }

    /// <param name="text">A spec, or another value of an axis.</param>
    private static IEnumerable<(string File, string Name)> FunctionsIn(string text) =>
        text.Contains("script(", StringComparison.Ordinal) ? FunctionsIn(Spec.Parse(text)) : [];

    private static IEnumerable<(string File, string Name)> FunctionsIn(Spec spec)
    {
        string TextOf(string key) => Parameter.TextOf(spec.Arguments.First(argument => argument.Key == key).Value)!;
        if (spec.Name == "script")
            return [(TextOf("file"), TextOf("function"))];
        return spec.Arguments.Select(argument => argument.Value).OfType<Spec>().SelectMany(FunctionsIn);
    }

    /// <summary>A value of an axis, or a method's label, with its spec.</summary>
    private sealed record Use(string Dimension, string Value, string Spec)
    {
        public bool IsIn(Cell cell, string method) =>
            Value == (Dimension == Results.Dimension.Method ? method : cell[Dimension]);
    }
}
