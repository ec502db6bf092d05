using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Results;

/// <summary>
/// Translates from the names that stored summaries use to those of today's manifest: from a method's
/// <see cref="ComponentIdentity.StoredName"/> to its labels, and from a generator's or a test's to its value on
/// its axis.
/// </summary>
internal sealed class StoredNames
{
    private readonly ILookup<string, string> labels;
    private readonly Dictionary<(string Axis, string Stored), string> values = [];

    /// <param name="storedNameOfSpec">Needs only the specs that are not their own stored name.</param>
    public StoredNames(
        IEnumerable<Method> methods,
        IEnumerable<Axis> axes,
        IReadOnlyDictionary<string, string> storedNameOfSpec
    )
    {
        labels = methods.ToLookup(
            method => storedNameOfSpec.GetValueOrDefault(method.Spec, method.Spec),
            method => method.Label
        );
        foreach (var axis in axes)
        {
            foreach (var value in axis.Values)
            {
                var spec = axis.SpecOf(value);
                var stored = storedNameOfSpec.GetValueOrDefault(spec, spec);
                if (stored != value)
                    values[(axis.Name, stored)] = value;
            }
        }
    }

    /// <summary>Covers all its translations.</summary>
    public string Digest =>
        Digests.Of([
            .. labels.SelectMany(method => method.Prepend(method.Key)),
            .. values.SelectMany(value => new[] { value.Key.Axis, value.Key.Stored, value.Value }),
        ]);

    /// <summary>A row that concerns no method in particular has the empty name, and keeps it.</summary>
    public IEnumerable<string> LabelsOf(string method) => method.Length == 0 ? [""] : labels[method];

    public Cell CellOf(Cell stored) =>
        new(stored.Coordinates.Select(coordinate => (coordinate.Axis, ValueOf(coordinate.Axis, coordinate.Value))));

    public string ValueOf(string axis, string stored) => values.GetValueOrDefault((axis, stored), stored);

    /// <summary>A reason may start with the stored name of a value of its cell, as in "kupiec is undefined".</summary>
    public string ReasonOf(string stored, Cell cell)
    {
        foreach (var ((axis, name), value) in values)
        {
            if (cell[axis] == value && stored.StartsWith(name, StringComparison.Ordinal))
                return value + stored[name.Length..];
        }
        return stored;
    }
}
