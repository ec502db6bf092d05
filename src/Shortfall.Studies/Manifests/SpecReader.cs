using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Manifests;

/// <summary>
/// Creates the components that a manifest names, each once, and gives their errors a place in the file.
/// </summary>
internal sealed class SpecReader(Resolver catalog)
{
    private readonly Dictionary<(Type, string), Component> created = [];
    private readonly Dictionary<(Type, string), Component> byCanonicalSpec = [];
    private long sweptCharacters;

    /// <summary>The full paths of the users' data that the specs so far have named.</summary>
    public IEnumerable<string> DataFiles => Identities.SelectMany(identity => identity.Data).Select(data => data.Path);

    /// <summary>The same for the users' code.</summary>
    public IEnumerable<string> ScriptFiles =>
        Identities.SelectMany(identity => identity.UserCode).SelectMany(code => code.Paths);

    /// <summary>The stored name of each spec so far that is not its own stored name.</summary>
    public Dictionary<string, string> StoredNames =>
        Identities
            .Where(identity => identity.StoredName != identity.Spec)
            .DistinctBy(identity => identity.Spec)
            .ToDictionary(identity => identity.Spec, identity => identity.StoredName);

    /// <summary>Every component that a spec has named so far, without the nested ones.</summary>
    public IEnumerable<Component> Components => created.Values;

    private IEnumerable<ComponentIdentity> Identities => created.Values.Select(component => component.Identity);

    public T One<T>(Element element)
        where T : Component => At(element, () => Create<T>(Spec.Parse(element.Text())));

    /// <summary>The components of one spec or of a list of specs, with lists of parameter values swept.</summary>
    public IReadOnlyList<Located<T>> Sweep<T>(Element element)
        where T : Component
    {
        List<(Spec Spec, Element Element)> specs = [];
        foreach (var item in element.Items())
        {
            foreach (var spec in At(item, () => Spec.Parse(item.Text())).Sweep())
            {
                specs.Add((spec, item));
                sweptCharacters += spec.ToString().Length;
                if (specs.Count > Limits.Cells)
                    throw item.Error($"this sweep passes the limit of {NumberText.Grouped(Limits.Cells)} cells");
                if (sweptCharacters > Limits.SweptCharacters)
                {
                    var limit = NumberText.Grouped(Limits.SweptCharacters);
                    throw item.Error($"with their lists swept, the specs pass the limit of {limit} characters");
                }
            }
        }

        var components = specs.Select(swept => new Located<T>(
            At(swept.Element, () => Create<T>(swept.Spec)),
            swept.Element
        ));
        return Grid.Checked(element, components);
    }

    /// <summary>Runs a parser of the element's text.</summary>
    public static T At<T>(Element element, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (SpecException exception)
        {
            var place = element is Scalar scalar ? scalar.PlaceAt(exception.Offset) : element.Place;
            throw place.Error(exception.Message);
        }
    }

    private T Create<T>(Spec spec)
        where T : Component
    {
        var key = (typeof(T), spec.ToString());
        if (byCanonicalSpec.TryGetValue(key, out var component) || created.TryGetValue(key, out component))
            return (T)component;
        component = catalog.Create<T>(spec);
        created.Add(key, component);
        byCanonicalSpec.TryAdd((typeof(T), component.ToString()), component);
        return (T)component;
    }
}
