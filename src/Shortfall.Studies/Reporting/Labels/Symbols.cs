using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>
/// Distributions and processes as a paper writes them. A family or parameter that is not listed here keeps its name.
/// </summary>
internal static class Symbols
{
    public const string EqualsSign = "\u00A0=\u00A0";

    private static readonly Phrase T = Phrase.Of("t", Face.Variable);

    public static Phrase Of(string spec)
    {
        try
        {
            return Of(Spec.Parse(spec));
        }
        catch (SpecException)
        {
            return spec;
        }
    }

    public static Phrase Family(string name) =>
        name switch
        {
            "student-t" => "Student\u00A0" + T,
            "noncentral-t" => "Noncentral\u00A0" + T,
            "skew-t" => "Skew-" + T,
            "hansen-t" => "Hansen\u00A0" + T,
            "gpd" or "nig" or "garch" or "gjr" => name.ToUpperInvariant(),
            "ar1" => "AR",
            "frechet" => "Fréchet",
            [var first, .. var rest] => char.ToUpperInvariant(first) + rest,
            _ => name,
        };

    /// <summary>The title of a figure's axis that runs along a parameter; null if it has no special one.</summary>
    public static string? ParameterTitle(string key) =>
        key switch
        {
            "df" => "Degrees of freedom ν",
            "noncentrality" => "Noncentrality δ",
            "alpha" => "Parameter α",
            "phi" => "Autocorrelation φ",
            _ => null,
        };

    /// <summary>
    /// The family of the specs, if they all have the same one and each has several numeric parameters.
    /// </summary>
    public static Phrase? SharedFamily(IEnumerable<string> specs)
    {
        static bool HasSeveralNumbers(Spec spec) =>
            spec.Arguments.Count > 1 && spec.Arguments.All(argument => argument.Value is NumberValue);

        var parsed = specs.Distinct().Select(Spec.Parse).ToList();
        var families = parsed.Select(spec => spec.Name).Distinct().ToList();
        return families.Count == 1 && parsed.TrueForAll(HasSeveralNumbers) ? Family(families[0]) : null;
    }

    /// <summary>A spec without its family, such as "ν = 9, α = −1".</summary>
    public static Phrase WithoutFamily(string spec) => ArgumentsOf(Spec.Parse(spec));

    private static Phrase Parameter(string family, string key) =>
        (family, key) switch
        {
            (_, "df") => "ν",
            (_, "location" or "mu") => "μ",
            ("weibull" or "gamma" or "exponential", "scale") => "θ",
            (_, "scale" or "sigma") => "σ",
            (_, "noncentrality") => "δ",
            ("hansen-t", "skew") => "λ",
            (_, "alpha" or "skew") or ("pareto" or "frechet", "shape") => "α",
            (_, "omega") => "ω",
            (_, "gamma") => "γ",
            (_, "phi") => "φ",
            ("burr", "c" or "k") => Phrase.Of(key, Face.Variable),
            (_, "beta") => "β",
            ("gpd", "shape") => "ξ",
            ("weibull" or "gamma", "shape") => Phrase.Of("k", Face.Variable),
            ("power", "shape") => Phrase.Of("a", Face.Variable),
            _ => key,
        };

    private static Phrase Of(Spec spec) =>
        spec switch
        {
            { Arguments: [] } => Family(spec.Name),
            { Name: "sum", Arguments: [{ Value: Spec x }, { Value: Spec y }] } => Of(x) + " + " + Of(y),
            { Name: "student-t", Arguments: [{ Value: NumberValue df }] } => T + $"({df})",
            { Name: "student-t" } => T + "(" + ArgumentsOf(spec) + ")",
            { Name: "empirical" } => "Empirical" + SourceOf(spec),
            { Name: "fitted", Arguments: [{ Key: "model", Value: Spec model }, ..] } => "Fitted "
                + Of(model)
                + SourceOf(spec),
            _ => Family(spec.Name) + "(" + ArgumentsOf(spec) + ")",
        };

    private static Phrase ArgumentsOf(Spec spec) =>
        Phrase.Join(", ", spec.Arguments.Select(argument => ArgumentOf(spec.Name, argument.Key, argument.Value)));

    // A parameter whose value is its own name is free, as on the x axis of a figure.
    private static Phrase ArgumentOf(string family, string key, SpecValue value) =>
        value switch
        {
            Spec free when free.Name == key => Parameter(family, key),
            Spec innovation when key == "innovation" => Of(innovation),
            NumberValue number => Parameter(family, key) + EqualsSign + Numeral.Minus(number.ToString()),
            _ => key + EqualsSign + TextOf(value),
        };

    /// <summary>The column that the data came from, or else the file.</summary>
    private static Phrase SourceOf(Spec spec)
    {
        var texts = spec.Arguments.ToDictionary(argument => argument.Key, argument => TextOf(argument.Value));
        var fileName = texts.GetValueOrDefault("file", "data").Split('/', '\\')[^1];
        return $" ({texts.GetValueOrDefault("column", fileName)})";
    }

    private static string TextOf(SpecValue value) => value is TextValue text ? text.Value : value.ToString();
}
