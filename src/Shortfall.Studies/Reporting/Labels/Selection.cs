using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>Gives the study as one table or figure sees it.</summary>
internal static class Selection
{
    /// <param name="where">Only the results that pass are kept.</param>
    /// <param name="placed">The dimensions that the layout names. The parameters among them become axes.</param>
    /// <param name="order">For some dimensions, the values that come first.</param>
    public static StudyResults Of(
        StudyResults study,
        IReadOnlyList<Filter> where,
        IEnumerable<string> placed,
        IReadOnlyList<Filter> order
    )
    {
        // Filters and orders name whole specs, so they come before these are taken apart.
        study = Filtered(study, where);
        study = study with { Outline = Ordered(study.Outline, order) };

        var others = placed.Except(new Dimensions(study.Outline).Names).ToList();
        if (others.Count == 0)
            return study;
        var parameters = SpecParameter.AllOf(study.Outline).Where(found => others.Contains(found.Name)).ToList();
        foreach (var parameter in parameters)
            study = ParameterAxes.Add(study, parameter);
        return study with { Outline = Ordered(study.Outline, [.. order.Where(one => others.Contains(one.Dimension))]) };
    }

    private static StudyResults Filtered(StudyResults study, IReadOnlyList<Filter> where)
    {
        if (where.Count == 0)
            return study;

        bool Passes(Cell cell, string method) => Dimensions.Passes(cell.With(Dimension.Method, method), where);

        var curves = study.Curves.GroupBy(point => (point.Cell, point.Method));
        return study with
        {
            Results = [.. study.Results.Where(result => Passes(result.Cell, result.Method))],
            Curves = [.. curves.Where(curve => Passes(curve.Key.Cell, curve.Key.Method)).SelectMany(curve => curve)],
            Comparisons = study.Comparisons?.Where(row => Passes(row.Ours.Cell, row.Ours.Method)).ToList(),
        };
    }

    private static StudyOutline Ordered(StudyOutline outline, IReadOnlyList<Filter> order)
    {
        List<T> Sorted<T>(string dimension, IEnumerable<T> values, Func<T, string> nameOf)
        {
            var first = order.FirstOrDefault(one => one.Dimension == dimension)?.Values ?? [];
            var ranks = first.Index().ToDictionary(value => value.Item, value => value.Index);
            return [.. values.OrderBy(value => ranks.GetValueOrDefault(nameOf(value), int.MaxValue))];
        }

        Axis SortedAxis(Axis axis) => axis with { Values = Sorted(axis.Name, axis.Values, value => value) };

        return outline with
        {
            Axes = [.. outline.Axes.Select(SortedAxis)],
            Methods = Sorted(Dimension.Method, outline.Methods, method => method.Label),
        };
    }
}
