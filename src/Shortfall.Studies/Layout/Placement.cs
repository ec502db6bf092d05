using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Layout;

/// <summary>Reads where one table or figure puts its dimensions and parameters. Each may have one place.</summary>
/// <param name="dimensions">Those that it can place, besides the parameters.</param>
internal sealed class Placement(StudyOutline outline, IReadOnlyList<Axis> dimensions)
{
    // The name under which each was placed, by its full name.
    private readonly Dictionary<string, string> placed = [];

    // Most layouts name no parameter, and finding them parses every spec.
    private List<SpecParameter> Parameters => field ??= [.. SpecParameter.AllOf(outline)];

    /// <summary>Reads a list such as <c>rows</c>.</summary>
    public List<string> Read(Element? list) => [.. (list?.Items() ?? []).Select(ReadOne)];

    /// <summary>Reads a figure's <c>x</c>, which may also be the tail probability.</summary>
    public string? ReadAbscissa(Element? element)
    {
        if (element is null)
            return null;
        var level = dimensions.FirstOrDefault(axis => axis.Style.Role == AxisRole.Level);
        if (level is null)
            return ReadOne(element);
        if (element.Choice("axis", Names().Prepend(Dimension.TailProbability)) != Dimension.TailProbability)
            return ReadOne(element);
        placed.Add(level.Name, level.Name);
        return Dimension.TailProbability;
    }

    /// <summary>Reads a table's <c>order</c>, after all else has been placed.</summary>
    public List<Filter> ReadOrder(Element? order)
    {
        List<Filter> read = [];
        foreach (var (key, values) in order?.AsMapping().Entries ?? [])
        {
            var name = key.Choice("axis", Names());
            var parameter = ParameterNamed(name);
            if (parameter is null)
                read.Add(FilterReader.Read(dimensions.First(axis => axis.Name == name), values));
            else if (placed.TryGetValue(parameter.FullName, out var placedName))
                read.Add(FilterReader.Read(parameter.ToAxis(outline), values) with { Dimension = placedName });
            else
                throw key.Error($"to order by the parameter '{name}', name it in 'rows', 'columns' or 'panels'");
        }

        return read;
    }

    private string ReadOne(Element item)
    {
        var name = item.Choice("axis", Names());
        if (!placed.TryAdd(ParameterNamed(name)?.FullName ?? name, name))
            throw item.Error($"'{name}' has a place already; name it once");
        return name;
    }

    private SpecParameter? ParameterNamed(string name) =>
        dimensions.Any(axis => axis.Name == name) ? null : Parameters.Find(parameter => parameter.Name == name);

    private IEnumerable<string> Names()
    {
        foreach (var axis in dimensions)
            yield return axis.Name;
        foreach (var parameter in Parameters)
            yield return parameter.Name;
    }
}
