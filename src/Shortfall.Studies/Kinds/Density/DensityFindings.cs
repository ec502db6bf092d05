using System.Globalization;
using Shortfall.Statistics.Densities;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Density;

/// <summary>Ranks the methods by their worst error.</summary>
internal static class DensityFindings
{
    public static Findings Conclude(
        IReadOnlyList<Labelled<DensityMethod>> methods,
        int points,
        IReadOnlyList<Result> results
    )
    {
        var errors = results.Where(result => double.IsFinite(result.Value)).ToLookup(result => result.Metric);
        var absolute = ListByError(errors[DensitySummarizer.MaxError]);
        var relative = ListByError(errors[DensitySummarizer.MaxRelativeError]);
        var count = English.Count(points, "point");
        var headline = absolute is null
            ? $"The density at {count}."
            : $"Over {count}, the largest error in the density is {absolute}.";

        List<string> details = relative is null ? [] : [$"Relative to the density, it is {relative}."];
        foreach (var (label, method, _) in methods)
        {
            var canBeReference = method is Convolution or NoncentralTDensity { IsSeries: false };
            var hasNoError = errors[DensitySummarizer.MaxError]
                .Any(result => result.Method == label && result.Value == 0);
            if (canBeReference && hasNoError)
            {
                details.Add(
                    $"An error of 0 for “{label}” is no finding: "
                        + "without a closed form, it serves as the exact density."
                );
            }
        }

        return new Findings(headline, details, CountTables: [], Values: new Dictionary<string, string>());
    }

    // Null if no method has an error.
    private static string? ListByError(IEnumerable<Result> errors)
    {
        var ranked = errors
            .Where(result => result.Value > 0)
            .GroupBy(result => result.Method, (method, own) => (Method: method, Error: own.Max(result => result.Value)))
            .OrderBy(worst => worst.Error);
        var phrases = ranked.Select(worst => $"{TwoDigits(worst.Error)} for “{worst.Method}”").ToList();
        return phrases.Count == 0 ? null : English.List(phrases);
    }

    // Such as 0.013 or 1.3×10⁻¹⁵.
    private static string TwoDigits(double error)
    {
        var parts = error.ToString("G2", CultureInfo.InvariantCulture).Split('E');
        if (parts.Length == 1)
            return parts[0];
        var exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        var raised = NumberText.Format(exponent).Select(symbol => symbol == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[symbol - '0']);
        return $"{parts[0]}×10{string.Concat(raised)}";
    }
}
