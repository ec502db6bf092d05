using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Layout;

/// <summary>A parameter of a study's distributions or methods, which a layout can use like an axis.</summary>
/// <param name="Name">What a layout calls it: the key alone, or the <see cref="FullName"/>.</param>
/// <param name="Owner">The dimension whose specs have it.</param>
/// <param name="Families">The names of the specs that have it.</param>
internal sealed record SpecParameter(string Name, string Owner, string Key, IReadOnlySet<string> Families)
{
    /// <summary>Such as <c>method.df</c>.</summary>
    public string FullName => $"{Owner}.{Key}";

    /// <summary>
    /// Each under its full name. The key alone names it too, unless that is taken by a dimension or an earlier owner.
    /// </summary>
    public static IEnumerable<SpecParameter> AllOf(StudyOutline outline)
    {
        HashSet<string> taken = [Dimension.Method, Dimension.Metric, .. outline.Axes.Select(axis => axis.Name)];
        var owners = outline.Axes.Where(axis => axis.Style.HoldsSpecs).Select(axis => axis.Name);
        foreach (var owner in owners.Append(Dimension.Method))
        {
            var arguments = SpecsOf(outline, owner).SelectMany(value => SpecArguments.All(value.Spec));
            foreach (var families in arguments.GroupBy(found => found.Argument.Key, found => found.Family))
            {
                var parameter = new SpecParameter(families.Key, owner, families.Key, families.ToHashSet());
                if (taken.Add(parameter.Key))
                    yield return parameter;
                yield return parameter with
                {
                    Name = parameter.FullName,
                };
            }
        }
    }

    /// <summary>The values of a dimension that holds specs. A method's value is its label.</summary>
    public static IEnumerable<(string Value, Spec Spec)> SpecsOf(StudyOutline outline, string owner)
    {
        if (owner == Dimension.Method)
            return outline.Methods.Select(method => (method.Label, Spec.Parse(method.Spec)));
        var values = outline.Axes.First(axis => axis.Name == owner).Values;
        return values.Where(value => value != "").Select(value => (value, Spec.Parse(value)));
    }

    /// <summary>
    /// Along df, <c>student-t(df=4)</c> splits into 4 and <c>student-t(df=df)</c>, which it shares with the other
    /// degrees of freedom. The value is empty if the spec lacks the parameter.
    /// </summary>
    public (string Value, Spec Others) Split(Spec spec)
    {
        var complete = SpecArguments.WithDefault(spec, Key, Families);
        var arguments = SpecArguments.All(complete).Select(found => found.Argument);
        var argument = arguments.FirstOrDefault(argument => argument.Key == Key);
        if (argument is null)
            return ("", spec);
        return (SpecArguments.TextOf(argument.Value), SpecArguments.WithFree(complete, argument));
    }

    /// <summary>Its values, in the order in which the manifest first has them.</summary>
    public Axis ToAxis(StudyOutline outline)
    {
        var values = SpecsOf(outline, Owner).Select(value => Split(value.Spec).Value);
        return new Axis(Name, [.. values.Where(value => value != "").Distinct()]);
    }
}
