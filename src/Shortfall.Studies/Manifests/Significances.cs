using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Manifests;

/// <summary>The <c>significance</c> axis of a study of tests.</summary>
internal static class Significances
{
    private const double Usual = 0.05;

    public static ManifestKey Axis { get; } =
        new(
            "significance",
            "The shares of true nulls to reject, such as 0.05.",
            new ValueSchema.List(new ValueSchema.Number()),
            IsRequired: true
        );

    public static IReadOnlyList<double> Read(Grid grid) => grid.Values(Axis.Name, Read);

    /// <summary>The one nearest to 5%, at which findings and figures compare tests.</summary>
    public static double MostUsual(IEnumerable<double> significances) =>
        significances.MinBy(significance => Math.Abs(Math.Log(significance / Usual)));

    private static double Read(Element element)
    {
        var number = element.Number();
        return number switch
        {
            > 0 and <= 0.5 => number,
            > 0.5 and < 1 => throw Suggest("a significance is the share of true nulls to reject", 1 - (decimal)number),
            >= 1 and <= 50 => throw Suggest("a significance is a fraction, not a percentage", (decimal)number / 100),
            _ => throw element.Error("a significance must be above 0 and at most 0.5, such as 0.05"),
        };

        InputException Suggest(string cause, decimal meant) =>
            element.Error($"{cause}; did you mean {NumberText.Format(meant)}?");
    }
}
