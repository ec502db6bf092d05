using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Manifests;

/// <summary>
/// A key, value, list or mapping of a manifest, with its place. Scalars stay text until a reader asks for a type, so
/// the label <c>no</c> is no Boolean.
/// </summary>
internal abstract record Element(Place Place)
{
    /// <summary>A list's items, or a mapping's keys and values.</summary>
    public virtual IEnumerable<Element> Children => [];

    /// <summary>How many levels of lists and mappings it has, an alias counting as what it stands for.</summary>
    public virtual int Depth => 0;

    public InputException Error(string cause) => Place.Error(cause);

    public string Text() => this is Scalar { IsEmpty: false } scalar ? scalar.Value : throw Expected("a value");

    public double Number()
    {
        if (this is not Scalar scalar || !NumberText.TryParse(scalar.Value, out double value))
            throw Expected("a number");
        return value;
    }

    public int Integer(int min, int max) => (int)WholeNumber(min, max);

    public decimal WholeNumber(decimal min, decimal max)
    {
        if (this is Scalar scalar && NumberText.TryParse(scalar.Value, out decimal value))
        {
            if (decimal.IsInteger(value) && value >= min && value <= max)
                return value;
        }

        throw Expected(FormattableString.Invariant($"a whole number from {min:N0} to {max:N0}"));
    }

    public bool Flag() =>
        Text().ToLowerInvariant() switch
        {
            "true" => true,
            "false" => false,
            _ => throw Expected("true or false"),
        };

    /// <param name="noun">What the error calls the word, such as "metric".</param>
    public string Choice(string noun, IEnumerable<string> words) =>
        words.Contains(Text()) ? Text() : throw Error(Suggestion.Unknown(noun, Text(), words));

    /// <summary>A list's items. A single value needs no list.</summary>
    public IReadOnlyList<Element> Items() => this is Sequence sequence ? sequence.Elements : [this];

    /// <summary>A mapping with keys of the user's choice, such as labels.</summary>
    public Mapping AsMapping() => this as Mapping ?? throw Expected("'key: value' entries");

    /// <summary>A mapping that has the required keys, and no unknown one.</summary>
    public Mapping AsMapping(IReadOnlyList<ManifestKey> keys, string noun = "key")
    {
        var mapping = AsMapping();
        foreach (var (key, _) in mapping.Entries)
            key.Choice(noun, keys.Select(known => known.Name));
        if (keys.FirstOrDefault(key => key.IsRequired && mapping.Find(key.Name) is null) is { } missing)
            throw Error($"the {noun} '{missing.Name}' is missing. {missing.Description}");
        return mapping;
    }

    private InputException Expected(string what)
    {
        var found = this switch
        {
            Scalar { IsEmpty: true } => "nothing",
            Scalar scalar => $"'{scalar.Value}'",
            Sequence => "a list",
            _ => "'key: value' entries; text that holds a colon and a space needs quotes",
        };
        return Error($"expected {what}, but found {found}");
    }
}

/// <summary>A key or a single value, as text.</summary>
/// <param name="IsPlain">Written without quotes, so that <see cref="Element.Place"/> is where its text begins.</param>
internal sealed record Scalar(string Value, bool IsPlain, Place Place) : Element(Place)
{
    public bool IsEmpty => IsPlain && Value.Length == 0;

    /// <summary>The place of a character of the text, which is exact on the scalar's first line.</summary>
    public Place PlaceAt(int offset)
    {
        if (Place.Column == 0)
            return Place;
        var openingQuote = IsPlain ? 0 : 1;
        return Place with { Column = Place.Column + openingQuote + offset };
    }

    /// <summary>Differs for any two scalars that a reader can tell apart, such as no value and <c>""</c>.</summary>
    public override string ToString() => IsEmpty ? "~" : $"{Value.Length}:{Value}";
}

/// <summary>A list.</summary>
internal sealed record Sequence(IReadOnlyList<Element> Elements, Place Place) : Element(Place)
{
    public override IEnumerable<Element> Children => Elements;

    public override int Depth { get; } = 1 + Elements.Select(element => element.Depth).DefaultIfEmpty().Max();

    public override string ToString() => $"[{string.Join(',', Elements)}]";
}

/// <summary>One <c>key: value</c>.</summary>
internal sealed record Entry(Scalar Key, Element Value)
{
    public override string ToString() => $"({Key}, {Value})";
}

/// <summary><c>key: value</c> entries in the order of the file. No key stands twice.</summary>
internal sealed record Mapping(IReadOnlyList<Entry> Entries, Place Place) : Element(Place)
{
    public override IEnumerable<Element> Children => Entries.SelectMany(entry => new[] { entry.Key, entry.Value });

    public override int Depth { get; } = 1 + Entries.Select(entry => entry.Value.Depth).DefaultIfEmpty().Max();

    public Element this[string key] => Find(key) ?? throw Error($"the key '{key}' is missing");

    public Element? Find(string key) => Entries.FirstOrDefault(entry => entry.Key.Value == key)?.Value;

    /// <summary>These entries, with those of <paramref name="overrides"/> replacing or following them.</summary>
    public Mapping With(Mapping overrides) => Merge([this, overrides], Place);

    public Mapping Without(string key) => new Mapping([.. Entries.Where(entry => entry.Key.Value != key)], Place);

    /// <summary>Each key stands where it first appears, and has the value that it is given last.</summary>
    public static Mapping Merge(IEnumerable<Mapping> mappings, Place place)
    {
        OrderedDictionary<string, Entry> merged = [];
        foreach (var (key, value) in mappings.SelectMany(mapping => mapping.Entries))
        {
            var firstKey = merged.TryGetValue(key.Value, out var earlier) ? earlier.Key : key;
            merged[key.Value] = new Entry(firstKey, value);
        }

        return new Mapping([.. merged.Values], place);
    }

    public override string ToString() => $"{{{string.Join(',', Entries)}}}";
}

/// <summary>A value with the element that it was read from, for errors that show only later.</summary>
internal sealed record Located<T>(T Value, Element Element);
