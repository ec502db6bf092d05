namespace Shortfall.Studies.Results;

/// <summary>One dimension of a study's grid, such as the sample size. It is a column of results.csv.</summary>
/// <param name="Values">As canonical text, in the manifest's order.</param>
internal sealed record Axis(string Name, IReadOnlyList<string> Values, AxisStyle Style)
{
    public Axis(string name, IReadOnlyList<string> values)
        : this(name, values, AxisStyle.Plain) { }

    /// <summary>If its values are labels that stand for specs, the spec of each.</summary>
    public IReadOnlyDictionary<string, string>? SpecsOfLabels { get; init; }

    /// <summary>The spec for which a value stands, or else the value itself.</summary>
    public string SpecOf(string value) => SpecsOfLabels?.GetValueOrDefault(value) ?? value;

    /// <summary>The methods' labels, so that layouts can treat the method as one more axis.</summary>
    public static Axis OfMethods(IEnumerable<Method> methods) =>
        new Axis(Dimension.Method, [.. methods.Select(method => method.Label)]);

    public static Axis OfMetrics(IEnumerable<Metric> metrics) =>
        new Axis(Dimension.Metric, [.. metrics.Select(metric => metric.Name)]);

    public static Axis Of<T>(string name, IEnumerable<T> values, AxisStyle style)
        where T : notnull => new(name, [.. values.Select(value => Cell.TextOf(value))], style);
}
