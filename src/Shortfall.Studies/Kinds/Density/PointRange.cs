using System.Globalization;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Kinds.Density;

/// <summary>The axis <c>x</c>: a list of numbers, or evenly spaced ones.</summary>
internal static class PointRange
{
    private const int MostPoints = 10_001;
    private const int UsualPoints = 201;

    private static readonly ManifestKey[] Keys =
    [
        new("from", "The first point.", new ValueSchema.Number(), IsRequired: true),
        new("to", "The last point.", new ValueSchema.Number(), IsRequired: true),
        new("step", "The distance between points.", new ValueSchema.Number()),
        new(
            "points",
            $"How many points there are, in place of step. The default is {UsualPoints}.",
            new ValueSchema.Integer(2, MostPoints)
        ),
    ];

    public static ManifestKey Axis { get; } =
        new(
            "x",
            "Where the density is computed: a list, or a range such as { from: -10, to: 10, step: 0.1 }.",
            new ValueSchema.Either(new ValueSchema.Map(Keys), new ValueSchema.List(new ValueSchema.Number())),
            IsRequired: true
        );

    public static IReadOnlyList<double> Read(Grid grid)
    {
        // Adding 0 turns −0 into 0.
        if (grid.Element[Axis.Name] is not Mapping given)
            return grid.Values(Axis.Name, element => element.Number() + 0.0);

        // In decimals, so that three steps of 0.1 are 0.3.
        var range = given.AsMapping(Keys);
        var from = Exact(range["from"]);
        var to = Exact(range["to"]);
        if (to <= from)
            throw range["to"].Error("'to' must be above 'from'");
        var length = to - from;
        var intervals = (range.Find("points")?.Integer(2, MostPoints) ?? UsualPoints) - 1;
        if (range.Find("step") is { } step)
            (length, intervals) = Stepped(range, step, length);
        return [.. Enumerable.Range(0, intervals + 1).Select(i => Nearest(from + length * i / intervals)).Distinct()];
    }

    private static (decimal Length, int Intervals) Stepped(Mapping range, Element element, decimal length)
    {
        if (range.Find("points") is { } points)
            throw points.Error("give either 'step' or 'points', not both");
        var step = Exact(element);
        if (step <= 0 || step > length)
            throw element.Error("the step must be above 0, and no longer than the range");
        if (length >= step * MostPoints)
        {
            throw element.Error(
                $"this step makes more than {NumberText.Grouped(MostPoints)} points; choose a larger one"
            );
        }
        var intervals = (int)(length / step);
        return (intervals * step, intervals);
    }

    private static decimal Exact(Element element) =>
        Math.Abs(element.Number()) <= 1e20 && NumberText.TryParse(element.Text(), out decimal value)
            ? value
            : throw element.Error("a range must lie within ±1e20; list points that are further out");

    // A cast from decimal is not correctly rounded.
    private static double Nearest(decimal value) =>
        double.Parse(NumberText.Format(value), CultureInfo.InvariantCulture) + 0.0;
}
