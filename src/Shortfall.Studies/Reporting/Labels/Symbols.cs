using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>
/// Distributions and processes as a paper writes them. A family or parameter that is not listed here keeps its name.
/// </summary>
internal static class Symbols
{
    public const string EqualsSign = "\u00A0=\u00A0";

    private const string Script = "script";

    // These keys of a script say where its code is, and not what it does.
    private static readonly string[] KeysOfCode = ["file", "function", "truth", "fit", "cdf", "batch"];

    private static readonly Phrase T = Phrase.Of("t", Face.Variable);

    /// <param name="byFunction">Whether a script is named after its function, and not its file.</param>
    public static Phrase Of(string spec, bool byFunction = false)
    {
        try
        {
            var parsed = Spec.Parse(spec);
            return parsed.Name == Script ? OfScript(parsed, byFunction) : Of(parsed);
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

    /// <summary>The words that stand before a parameter's symbol on a figure's axis.</summary>
    public static string ParameterName(string key) =>
        key switch
        {
            "df" => "Degrees of freedom",
            "phi" => "Autocorrelation",
            "alpha" or "beta" or "gamma" or "omega" or "mu" or "sigma" => "Parameter",
            _ => Words.Heading(key),
        };

    public static bool IsScript(string spec) => spec.StartsWith($"{Script}(", StringComparison.Ordinal);

    /// <summary>Whether the names of their files are not enough to tell the scripts among these specs apart.</summary>
    public static bool HasFileWithSeveralFunctions(IEnumerable<string> specs) =>
        specs
            .Where(IsScript)
            .Select(Spec.Parse)
            .GroupBy(spec => TextOf(spec, "file"), spec => TextOf(spec, "function"))
            .Any(functions => functions.Distinct().Count() > 1);

    /// <summary>What follows the name of a spec's family, such as "(ν = 9)".</summary>
    public static Phrase InParentheses(string spec) => InParentheses(Spec.Parse(spec));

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

    public static Phrase Parameter(string family, string key) =>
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
            { Name: Script } => OfScript(spec, byFunction: false),
            { Name: "empirical" } => "Empirical" + SourceOf(spec),
            { Name: "fitted", Arguments: [{ Key: "model", Value: Spec model }, ..] } => "Fitted "
                + Of(model)
                + SourceOf(spec),
            _ => Family(spec.Name) + "(" + ArgumentsOf(spec) + ")",
        };

    private static Phrase OfScript(Spec spec, bool byFunction)
    {
        var file = Path.GetFileNameWithoutExtension(FileNameOf(spec));
        var name = (byFunction ? TextOf(spec, "function") : null) ?? file;
        return (name == "" ? "Script" : Words.Heading(name.Replace('_', ' '))) + InParentheses(spec);
    }

    private static Phrase InParentheses(Spec spec)
    {
        var arguments = ArgumentsOf(spec);
        return arguments.IsEmpty ? arguments : "(" + arguments + ")";
    }

    private static Phrase ArgumentsOf(Spec spec)
    {
        var shown = spec.Arguments.Where(argument => spec.Name != Script || !KeysOfCode.Contains(argument.Key));
        return Phrase.Join(", ", shown.Select(argument => ArgumentOf(spec.Name, argument.Key, argument.Value)));
    }

    // A parameter whose value is its own name is free, as on the x axis of a figure.
    private static Phrase ArgumentOf(string family, string key, SpecValue value) =>
        value switch
        {
            Spec free when free.Name == key => Parameter(family, key),
            Spec innovation when key == "innovation" => Of(innovation),
            NumberValue number => Parameter(family, key) + EqualsSign + Numeral.Minus(number.ToString()),
            Spec { Arguments.Count: > 0 } nested => key + EqualsSign + Of(nested),

            // A script's word, such as the name of a scenario, speaks for itself.
            TextValue word when family == Script => word.Value,
            _ => key + EqualsSign + SpecArguments.TextOf(value),
        };

    /// <summary>The column that the data came from, or else the file.</summary>
    private static Phrase SourceOf(Spec spec) => $" ({TextOf(spec, "column") ?? FileNameOf(spec)})";

    private static string FileNameOf(Spec spec) => (TextOf(spec, "file") ?? "data").Split('/', '\\')[^1];

    private static string? TextOf(Spec spec, string key)
    {
        var argument = spec.Arguments.FirstOrDefault(argument => argument.Key == key);
        return argument is null ? null : SpecArguments.TextOf(argument.Value);
    }
}
