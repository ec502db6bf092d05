using Shortfall.Documents;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies;

/// <summary>Reads a manifest's tables, figures and values, and refuses whatever could not be rendered.</summary>
internal sealed class LayoutReader
{
    private const int LongestName = 64;

    private readonly Mapping root;
    private readonly StudyOutline outline;
    private readonly StudyDesign design;
    private readonly FilterReader filters;

    // The names that captions and the description may quote as {{name}}.
    private readonly List<string> quotable = [];

    private LayoutReader(Mapping root, StudyOutline outline, StudyDesign design)
    {
        this.root = root;
        this.outline = outline;
        this.design = design;
        filters = new FilterReader(outline);
    }

    private bool HasPublished => root.Find("published") is not null;

    /// <param name="outline">Has the axis values, methods and metrics of every preset.</param>
    public static ReportLayout Read(Mapping root, StudyOutline outline, StudyDesign design) =>
        new LayoutReader(root, outline, design).Read();

    /// <summary>The text with its line breaks as spaces. Null if there is none.</summary>
    private static string? OneLine(Element? element)
    {
        if (element is null or Scalar { IsEmpty: true })
            return null;
        var words = element.Text().Split(['\n', '\r', '\t', ' '], StringSplitOptions.RemoveEmptyEntries);
        return words.Length == 0 ? null : string.Join(' ', words);
    }

    private static string ReadName(Element element)
    {
        var name = element.Text();
        var isSafe = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');
        if (!isSafe || name.Length is 0 or > LongestName)
        {
            throw element.Error(
                $"a name is made of letters A to Z, digits, - and _, and has {LongestName} of them at most"
            );
        }
        return name;
    }

    private static ErrorPlace ReadErrorPlace(Element? element)
    {
        if (element is null)
            return ErrorPlace.Beside;
        return Enum.Parse<ErrorPlace>(element.Choice("place for errors", LayoutKeys.ErrorPlaces), ignoreCase: true);
    }

    private static List<string>? ReadFragments(Element? list) =>
        list?.Items().Select(item => item.Choice("format", DocumentFiles.FragmentFormats)).Distinct().ToList();

    private static Reduction ReadReduction(Element? element)
    {
        if (element is null)
            return Reduction.None;
        return Enum.Parse<Reduction>(element.Choice("reduction", ["min", "max", "mean"]), ignoreCase: true);
    }

    private ReportLayout Read()
    {
        quotable.AddRange(design.ValueNames);
        if (HasPublished)
        {
            quotable.AddRange(
                Placeholder.PublishedAgree,
                Placeholder.PublishedInconclusive,
                Placeholder.PublishedDiffer,
                Placeholder.PublishedTotal
            );
        }

        // Values come first, because the description and the captions may quote them.
        var entries = root.Find("values")?.AsMapping().Entries ?? [];
        var values = entries.Select(entry => ReadValue(entry.Key, entry.Value)).ToList();
        CheckQuotes(root.Find("description"));
        CheckQuotes(root.Find("finding"));

        var defaults = design.DefaultLayout;
        var tables = ReadNamedItems("tables", LayoutKeys.Table, ReadTable) ?? defaults.Tables;
        var figures = ReadNamedItems("figures", LayoutKeys.Figure, ReadFigure) ?? defaults.Figures;
        return new ReportLayout(tables, figures)
        {
            Values = values,
            Finding = OneLine(root.Find("finding")),
            Labels = LabelReader.Read(root.Find("labels"), outline),
            Fragments = ReadFragments(root.Find("fragments")) ?? defaults.Fragments,
        };
    }

    /// <summary>Null if the manifest lacks the key.</summary>
    private List<T>? ReadNamedItems<T>(string key, IReadOnlyList<ManifestKey> itemKeys, Func<string, Mapping, T> read)
    {
        var list = root.Find(key);
        if (list is null)
            return null;

        // Names that differ only in case are one file on Windows and macOS.
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        List<T> items = [];
        foreach (var element in list.Items())
        {
            var item = element.AsMapping(itemKeys);
            var name = ReadName(item["name"]);
            if (!names.Add(name))
                throw item["name"].Error($"two {key} have the name '{name}'; rename one");
            items.Add(read(name, item));
        }

        return items;
    }

    private TableLayout ReadTable(string name, Mapping table)
    {
        var metrics = table["metrics"].Items().Select(ReadMetric).ToList();
        if (metrics.Count == 0)
            throw table["metrics"].Error("the list is empty; give at least one metric");

        var placement = new Placement(outline, [.. filters.Axes, new Axis(Dimension.Metric, metrics)]);
        var rows = placement.Read(table.Find("rows"));
        var columns = placement.Read(table.Find("columns"));
        var panels = placement.Read(table.Find("panels"));
        var order = placement.ReadOrder(table.Find("order"));
        var firstMetrics = order.Find(one => one.Dimension == Dimension.Metric)?.Values ?? [];
        return new TableLayout(name, [.. firstMetrics.Union(metrics)])
        {
            Caption = ReadCaption(table),
            Rows = rows,
            Columns = columns,
            Panels = panels,
            Order = order,
            Where = ReadFilters(table),
            Percent = ReadPercent(table.Find("percent"), metrics),
            Errors = ReadErrorPlace(table.Find("errors")),
            Split = table.Find("split")?.Flag() ?? true,
            Digits = table.Find("digits")?.Integer(0, LayoutKeys.MostDigits),
            Published = WantsPublished(table),
        };
    }

    /// <summary>Those of a table's metrics that it shows in percent.</summary>
    private List<string> ReadPercent(Element? element, List<string> metrics)
    {
        if (element is null)
            return [];
        if (element is Sequence || metrics.Contains(element.Text()))
            return [.. element.Items().Select(item => item.Choice("metric of this table", metrics))];
        if (!element.Flag())
            return [];

        // A length beside a coverage has a unit, and so has a true value.
        var shown = outline.Metrics.Where(metric => metrics.Contains(metric.Name)).ToList();
        var hasShare = shown.Exists(metric => metric.IsShare);
        var scaled = shown.Where(metric => hasShare ? metric.IsShare : !metric.IsSameForAllMethods);
        return [.. scaled.Select(metric => metric.Name)];
    }

    private FigureLayout ReadFigure(string name, Mapping figure)
    {
        var type = ReadFigureType(figure.Find("type"));
        RefuseUnusedKeys(figure, type);

        var placement = new Placement(outline, filters.Axes);
        var metric = figure.Find("metric");
        return new FigureLayout(name, type)
        {
            Caption = ReadCaption(figure),
            Metric = metric is null ? null : ReadMetric(metric),
            X = placement.ReadAbscissa(figure.Find("x")),
            Series = placement.Read(figure.Find("series")),
            Panels = placement.Read(figure.Find("panels")),
            Where = ReadFilters(figure),
            LogX = figure.Find("log-x")?.Flag(),
            LogY = figure.Find("log-y")?.Flag(),
        };
    }

    private void RefuseUnusedKeys(Mapping figure, FigureType type)
    {
        string[] unusedKeys = type switch
        {
            FigureType.Line => [],
            FigureType.Box => ["metric", "log-y"],
            FigureType.Zip => ["metric", "x", "series", "log-y"],
            _ => ["metric", "x"],
        };
        foreach (var key in unusedKeys)
        {
            var element = figure.Find(key);
            if (element is not null && !IsImplied(element, type))
                throw element.Error($"'{key}' does not apply to a {LayoutKeys.WordFor(type)} figure; remove it");
        }
    }

    /// <summary>A density figure draws the study's first metric over its points. Saying so does no harm.</summary>
    private bool IsImplied(Element element, FigureType type)
    {
        if (type != FigureType.Density)
            return false;
        var text = element.Text();
        return text == outline.Metrics[0].Name || AxesWith(AxisRole.Point).Any(axis => axis.Name == text);
    }

    private ValueLayout ReadValue(Scalar key, Element element)
    {
        // It may have the name of a value of the kind's, and then takes its place. So a kind is free to add values.
        var name = ReadName(key);
        quotable.Add(name);

        var filterKeys = filters.Names.Select(axis => new ManifestKey(axis, Description: "", new ValueSchema.Text()));
        var value = element.AsMapping([.. LayoutKeys.Value, .. filterKeys]);
        var where = filters.Read(value.Entries.Where(entry => filters.Names.Contains(entry.Key.Value)));
        where.AddRange(ReadFilters(value));
        var reduction = ReadReduction(value.Find("reduce"));
        var ambiguous = AmbiguousDimensions(where);
        if (reduction == Reduction.None && ambiguous.Count > 0)
            throw key.Error(ValueLayout.Ambiguity(name, ambiguous));

        return new ValueLayout(name, ReadMetric(value["metric"]), where, key.Place)
        {
            Reduce = reduction,
            Digits = value.Find("digits")?.Integer(0, LayoutKeys.MostDigits),
            Percent = value.Find("percent")?.Flag(),
            Published = WantsPublished(value),
        };
    }

    /// <summary>
    /// The dimensions on which the filters leave more than one value. An axis that applies to some metrics only is
    /// checked later, when the report has the results.
    /// </summary>
    private List<string> AmbiguousDimensions(List<Filter> where)
    {
        int ValuesLeft(Axis axis)
        {
            var filter = where.Find(filter => filter.Dimension == axis.Name);
            return filter is null ? axis.Values.Count : axis.Values.Count(filter.Values.Contains);
        }

        var axes = design.Axes.Append(Axis.OfMethods(design.Methods));
        return [.. axes.Where(axis => !axis.Style.IsPartial && ValuesLeft(axis) > 1).Select(axis => axis.Name)];
    }

    private FigureType ReadFigureType(Element? element)
    {
        if (element is null)
            return FigureType.Line;

        var word = element.Choice("figure type", Enum.GetValues<FigureType>().Select(LayoutKeys.WordFor));
        var type = Enum.Parse<FigureType>(word, ignoreCase: true);
        if (type == FigureType.Line)
            return type;

        var kinds = StudyKinds.All.Where(kind => kind.FigureTypes.Contains(type)).Select(kind => kind.Name).ToList();
        if (kinds.Contains(outline.Kind))
            return type;
        var choices = string.Join(" or ", kinds.Select(kind => $"'kind: {kind}'"));
        throw element.Error($"a {word} figure needs {choices}");
    }

    private IEnumerable<Axis> AxesWith(AxisRole role) => outline.Axes.Where(axis => axis.Style.Role == role);

    private string ReadMetric(Element element) =>
        element.Choice("metric", outline.Metrics.Select(metric => metric.Name));

    private List<Filter> ReadFilters(Mapping item) => filters.Read(item.Find("where")?.AsMapping().Entries ?? []);

    private bool WantsPublished(Mapping item)
    {
        var wanted = item.Find("published")?.Flag() ?? false;
        if (wanted && !HasPublished)
            throw item["published"].Error("the manifest names no 'published' file to take these values from");
        return wanted;
    }

    private string? ReadCaption(Mapping item)
    {
        var caption = item.Find("caption");
        CheckQuotes(caption);
        return caption?.Text();
    }

    private void CheckQuotes(Element? text)
    {
        if (text is not Scalar scalar)
            return;
        var quoted = Placeholder.Pattern().Matches(scalar.Value).Select(match => match.Groups[1].Value);
        var unknown = quoted.Except(quotable).FirstOrDefault();
        if (unknown is not null)
            throw scalar.Error(Suggestion.Unknown("value", unknown, quotable));
    }
}
