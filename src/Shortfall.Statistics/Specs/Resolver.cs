namespace Shortfall.Statistics.Specs;

/// <summary>Checks specs against their definitions, and creates the components that they name.</summary>
internal sealed class Resolver(IReadOnlyList<Category> categories)
{
    public IReadOnlyList<Category> Categories => categories;

    /// <summary>A resolver that also knows these definitions of components of type <typeparamref name="T"/>.</summary>
    public Resolver With<T>(params Definition[] more)
        where T : Component
    {
        return new Resolver([.. categories.Select(Extended)]);

        Category Extended(Category category) =>
            category.Type == typeof(T) ? category with { Definitions = [.. category.Definitions, .. more] } : category;
    }

    public Resolver With(ICatalogExtension extension) => extension.Extend(this);

    /// <summary>Every definition that can stand where a component of this type is expected.</summary>
    public IEnumerable<Definition> DefinitionsOf(Type type) =>
        CategoriesOf(type).SelectMany(category => category.Definitions);

    public T Create<T>(string spec)
        where T : Component => Create<T>(Spec.Parse(spec));

    public T Create<T>(Spec spec)
        where T : Component => (T)Create(typeof(T), spec);

    private IEnumerable<Category> CategoriesOf(Type type) =>
        categories.Where(category => category.Type.IsAssignableTo(type));

    private Component Create(Type type, Spec spec)
    {
        var definition = Find(type, spec);
        var furtherKeys = FurtherKeys(definition, spec);
        if (furtherKeys.Count > 0)
        {
            var own = definition.Parameters.ExceptBy(furtherKeys, parameter => parameter.Name);
            definition = definition with { Parameters = [.. own, .. furtherKeys.Select(Parameter.Further)] };
        }
        var values = ReadArguments(definition, spec);
        var further = furtherKeys.ConvertAll(key => new SpecArgument(key, (SpecValue)values[key], Offset: 0));
        var component = definition.Create(new Arguments(spec, values) { Further = further });
        component.Identity = new IdentityBuilder(definition, component, values).Build();
        component.Summary = definition.Summary;
        return component;
    }

    // Sorted, so that the order in which they are written changes nothing.
    private static List<string> FurtherKeys(Definition definition, Spec spec)
    {
        if (!definition.TakesFurtherKeys)
            return [];
        var declared = definition.Parameters.Select(parameter => parameter.Name);
        var further = spec.Arguments.Where(argument =>
            !declared.Contains(argument.Key) || definition.IsFurtherKey?.Invoke(spec, argument) == true
        );
        return [.. further.Select(argument => argument.Key).Order(StringComparer.Ordinal)];
    }

    private Definition Find(Type type, Spec spec)
    {
        if (DefinitionsOf(type).FirstOrDefault(definition => definition.Name == spec.Name) is { } found)
            return found;
        var noun = CategoriesOf(type).First().Noun;
        var names = DefinitionsOf(type).Select(definition => definition.Name);
        throw new SpecException(Suggestion.Unknown(noun, spec.Name, names), spec.Offset);
    }

    private Dictionary<string, object> ReadArguments(Definition definition, Spec spec)
    {
        var keys = definition.Parameters.Select(parameter => parameter.Name);
        if (spec.Arguments.FirstOrDefault(argument => !keys.Contains(argument.Key)) is { } unknown)
            throw new SpecException(Suggestion.Unknown($"{spec.Name} parameter", unknown.Key, keys), unknown.Offset);

        var given = spec.Arguments.ToDictionary(argument => argument.Key, argument => argument.Value);
        Dictionary<string, object> values = [];
        foreach (var parameter in definition.Parameters)
        {
            var value = given.GetValueOrDefault(parameter.Name) ?? parameter.Default;
            if (value is not null)
            {
                values[parameter.Name] = Read(spec, parameter, value);
            }
            else if (parameter.IsRequired)
            {
                var cause = $"{spec.Name} needs {parameter.Name}, {parameter.Expects}: {definition.Template}";
                throw new SpecException(cause, spec.Offset);
            }
        }

        return values;
    }

    private object Read(Spec spec, Parameter parameter, SpecValue value)
    {
        var read = parameter.Read(value) ?? throw new SpecException(WhyRefused(spec, parameter, value), value.Offset);
        return parameter.Category is { } category ? Create(category, (Spec)read) : read;
    }

    private static string WhyRefused(Spec spec, Parameter parameter, SpecValue value)
    {
        if (value is ListValue)
            return $"{parameter.Name} takes one value here; a list sweeps values only in a manifest's grid";
        if (parameter.Choices.Count > 0 && Parameter.TextOf(value) is { } word)
            return Suggestion.Unknown(parameter.Name, word, parameter.Choices);
        return $"{parameter.Name} of {spec.Name} must be {parameter.Expects}, not {value}";
    }
}
