using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Shortfall.Studies.Manifests;

/// <summary>
/// Builds elements from YAML events. YamlDotNet's own tree has no limits, and does not say where a duplicate key first
/// stood.
/// </summary>
internal sealed class YamlReader
{
    private readonly Parser parser;
    private readonly string file;
    private readonly Dictionary<AnchorName, (Element Element, ElementSize Size)> anchors = [];
    private ElementSize size;

    private YamlReader(string text, string file)
    {
        parser = new Parser(new StringReader(text));
        this.file = file;
    }

    public static Element Read(string text, string file)
    {
        var reader = new YamlReader(text, file);
        try
        {
            return reader.Document();
        }
        catch (YamlException exception)
        {
            throw YamlErrors.Explain(
                text,
                exception.Message,
                reader.PlaceOf(exception.Start),
                reader.PlaceOf(exception.End)
            );
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner throws this for some brackets that are never closed.
            var place = reader.PlaceOf(reader.parser.Current?.End ?? Mark.Empty);
            throw YamlErrors.Explain(text, "a bracket or a quote is never closed", start: place, end: place);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or OverflowException)
        {
            // It throws these for an escape such as "\U99999999", which names no character.
            var place = reader.PlaceOf(reader.parser.Current?.End ?? Mark.Empty);
            throw place.Error("the text that follows is not valid YAML; check its escapes, which start with \\");
        }
    }

    private Element Document()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
            throw new Place(file, 1, 1).Error("the manifest is empty; 'shortfall init' writes an example");
        var root = Next(nesting: 0, isInline: false);
        parser.Consume<Events.DocumentEnd>();
        while (parser.TryConsume<Events.DocumentStart>(out var another))
        {
            if (Next(nesting: 0, isInline: false) is not Scalar { IsEmpty: true })
            {
                throw PlaceOf(another.Start)
                    .Error("a second YAML document starts here; give each study a file of its own");
            }
            parser.Consume<Events.DocumentEnd>();
        }

        return root;
    }

    private Element Next(int nesting, bool isInline)
    {
        var next = parser.Consume<Events.ParsingEvent>();
        var place = PlaceOf(next.Start);
        CheckNesting(nesting, place);
        if (next is Events.AnchorAlias alias)
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
            {
                throw place.Error(
                    $"no anchor &{alias.Value} stands before this alias; text that starts with * needs quotes"
                );
            }
            CheckNesting(nesting + anchored.Element.Depth, place);
            Grow(anchored.Size, place);
            return anchored.Element;
        }

        var sizeBefore = size;
        Grow(new ElementSize(Elements: 1, Characters: (next as Events.Scalar)?.Value.Length ?? 0), place);
        Element element = next switch
        {
            Events.Scalar scalar => ReadScalar(scalar, place, isInline),
            Events.SequenceStart start => ReadSequence(place, nesting + 1, start.Style == Events.SequenceStyle.Flow),
            Events.MappingStart start => ReadMapping(place, nesting + 1, start.Style == Events.MappingStyle.Flow),
            _ => throw place.Error("this is not valid YAML"),
        };
        var properties = (Events.NodeEvent)next;
        if (!properties.Tag.IsEmpty && !properties.Tag.Value.StartsWith("tag:yaml.org", StringComparison.Ordinal))
            throw place.Error("YAML reads a leading ! as a tag; put the text in quotes");
        if (!properties.Anchor.IsEmpty)
            anchors[properties.Anchor] = (element, size - sizeBefore);
        return element;
    }

    private static void CheckNesting(int nesting, Place place)
    {
        if (nesting > Limits.Nesting)
            throw place.Error($"lists and mappings may be nested {Limits.Nesting} deep at most");
    }

    private static Scalar ReadScalar(Events.Scalar scalar, Place place, bool isInline)
    {
        var isPlain = scalar.Style == ScalarStyle.Plain;
        if (isInline && isPlain && scalar.Value.Count('(') > scalar.Value.Count(')'))
        {
            throw place.Error(
                $"'{scalar.Value}' is cut short, because YAML splits an inline list at every comma; "
                    + YamlErrors.QuoteTheSpec
            );
        }

        return new Scalar(scalar.Value, isPlain, place);
    }

    private Sequence ReadSequence(Place place, int nesting, bool isInline)
    {
        List<Element> items = [];
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
            items.Add(Next(nesting, isInline));
        return new Sequence(items, place);
    }

    private Mapping ReadMapping(Place place, int nesting, bool isInline)
    {
        List<Entry> entries = [];
        Dictionary<string, int> lines = [];
        List<Mapping> merged = [];
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            var first = Next(nesting, isInline);
            var key =
                first as Scalar ?? throw first.Error("a key must be text; text that starts with { or [ needs quotes");
            if (!lines.TryAdd(key.Value, key.Place.Line))
            {
                throw key.Error(
                    $"duplicate key '{key.Value}', first given on line {lines[key.Value]}; remove or rename one"
                );
            }
            var value = Next(nesting, isInline);
            if (key is { Value: "<<", IsPlain: true })
                merged.AddRange(value.Items().Select(item => item.AsMapping()).Reverse());
            else
                entries.Add(new Entry(key, value));
        }

        // Of the mappings that << merges in, the first wins. The mapping's own entries win over all of them.
        return Mapping.Merge([.. merged, new Mapping(entries, place)], place);
    }

    private void Grow(ElementSize more, Place place)
    {
        size += more;
        if (size.PassedLimit() is { } limit)
            throw place.Error($"with its aliases expanded, the manifest passes the limit of {limit}");
    }

    private Place PlaceOf(Mark mark) => new Place(file, (int)mark.Line, (int)mark.Column);
}
