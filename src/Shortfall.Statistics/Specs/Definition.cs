namespace Shortfall.Statistics.Specs;

/// <summary>
/// What a spec's name stands for. Declare it in the class that it creates, so that its defaults count as that class's
/// code.
/// </summary>
/// <param name="Summary">One line for <c>shortfall list</c>.</param>
/// <param name="Parameters">In canonical order.</param>
internal sealed record Definition(
    string Name,
    string Summary,
    IReadOnlyList<Parameter> Parameters,
    Func<Arguments, Component> Create
)
{
    /// <summary>Whether a spec may have any other keys too. They become <see cref="Arguments.Further"/>.</summary>
    public bool TakesFurtherKeys { get; init; }

    /// <summary>Whether a parameter, as this spec gives it, is a further key after all.</summary>
    public Func<Spec, SpecArgument, bool>? IsFurtherKey { get; init; }

    /// <summary>The name with the keys that must be given, such as <c>student-t(df=)</c>.</summary>
    public string Template =>
        Parameters.Where(parameter => parameter.IsRequired).ToList() is { Count: > 0 } required
            ? $"{Name}({string.Join(", ", required.Select(parameter => $"{parameter.Name}="))})"
            : Name;
}

/// <summary>The definitions of one sort of component, such as the estimators.</summary>
/// <param name="Type">Their base class.</param>
/// <param name="Noun">For messages, such as "estimator".</param>
internal sealed record Category(Type Type, string Noun, IReadOnlyList<Definition> Definitions);
