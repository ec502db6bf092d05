using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Layout;

/// <summary>Looks into a spec's arguments without creating what it names, so no file is read.</summary>
internal static class SpecArguments
{
    /// <summary>A word and the same text in quotes are one value.</summary>
    public static string TextOf(SpecValue value) => Parameter.TextOf(value) ?? value.ToString();

    /// <summary>Its own arguments and then those of its nested specs, each with its spec's name.</summary>
    public static IEnumerable<(string Family, SpecArgument Argument)> All(Spec spec)
    {
        var nested = spec.Arguments.Select(argument => argument.Value).OfType<Spec>();
        return spec.Arguments.Select(argument => (spec.Name, argument)).Concat(nested.SelectMany(All));
    }

    /// <summary>Equal for two spellings of one spec. Text that is no spec stays as it is.</summary>
    public static string Normalised(string text)
    {
        try
        {
            return Normalised(Spec.Parse(text));
        }
        catch (SpecException)
        {
            return text;
        }
    }

    /// <summary>With a key's default written out in each spec of these families, nested or not.</summary>
    public static Spec WithDefault(Spec spec, string key, IReadOnlySet<string> families)
    {
        var arguments = spec
            .Arguments.Select(argument =>
                argument.Value is Spec nested ? argument with { Value = WithDefault(nested, key, families) } : argument
            )
            .ToList();
        var parameters = ParametersOf(spec.Name).ToList();
        var byDefault = parameters.Find(parameter => parameter.Name == key)?.Default;
        if (byDefault is null || !families.Contains(spec.Name) || arguments.Exists(argument => argument.Key == key))
            return spec with { Arguments = arguments };

        arguments.Add(new SpecArgument(key, byDefault, Offset: 0));
        var ordered = arguments.OrderBy(argument => parameters.FindIndex(parameter => parameter.Name == argument.Key));
        return spec with { Arguments = [.. ordered] };
    }

    /// <summary>With one of <see cref="All"/> its arguments made free: its value becomes its own key.</summary>
    public static Spec WithFree(Spec spec, SpecArgument free)
    {
        SpecArgument Freed(SpecArgument argument)
        {
            if (ReferenceEquals(argument, free))
                return argument with { Value = new Spec(argument.Key, Arguments: []) };
            return argument.Value is Spec nested ? argument with { Value = WithFree(nested, free) } : argument;
        }

        return spec with
        {
            Arguments = [.. spec.Arguments.Select(Freed)],
        };
    }

    private static string Normalised(SpecValue value)
    {
        if (value is not Spec spec)
            return TextOf(value);

        static string Written(string key, SpecValue value) => $"{key}={Normalised(value)}";

        var defaults = ParametersOf(spec.Name)
            .Where(parameter => parameter.Default is not null)
            .Select(parameter => Written(parameter.Name, parameter.Default!));
        var given = spec.Arguments.Select(argument => Written(argument.Key, argument.Value));
        var arguments = string.Join(',', given.Except(defaults).Order(StringComparer.Ordinal));
        return arguments == "" ? spec.Name : $"{spec.Name}({arguments})";
    }

    private static IEnumerable<Parameter> ParametersOf(string family) =>
        Catalog
            .Standard.Categories.SelectMany(category => category.Definitions)
            .Where(definition => definition.Name == family)
            .SelectMany(definition => definition.Parameters);
}
