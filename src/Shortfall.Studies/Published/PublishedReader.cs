using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Published;

/// <summary>Matches the rows of a published file to a study's axes, methods and metrics.</summary>
internal sealed class PublishedReader
{
    private const int AssumedReplications = 10_000;

    private readonly PublishedFile file;
    private readonly SpecReader specs;
    private readonly Action<string>? warn;
    private readonly PublishedNumbers numbers;
    private readonly ILookup<string, string> methods;
    private readonly ILookup<string, string> metrics;
    private readonly List<AxisValues> axes;
    private readonly Dictionary<(string Axis, string Text), string> coordinates = [];
    private bool hasWarned;

    private PublishedReader(PublishedFile file, StudyOutline outline, SpecReader specs, Action<string>? warn)
    {
        this.file = file;
        this.specs = specs;
        this.warn = warn;
        methods = IgnoringCase(outline.Methods.Select(method => method.Label));

        // A file may have an "SD" that the study never meant to compare.
        metrics = IgnoringCase(outline.Metrics.Where(metric => !metric.IsOnRequest).Select(metric => metric.Name));
        axes = [.. outline.Axes.Select(axis => new AxisValues(axis))];

        var columns = outline.Axes.Select(axis => axis.Name).Append("value").Append("replications").Where(file.Has);
        var fields = columns.SelectMany(column => file.Rows.Select(row => file.Field(row, column)));
        numbers = new PublishedNumbers(fields.Distinct());
    }

    /// <param name="warn">Told of the first distribution that Shortfall does not know.</param>
    public static PublishedTable Read(PublishedFile file, StudyOutline outline, SpecReader specs, Action<string>? warn)
    {
        // A file may hold only metrics to which a partial axis does not apply.
        var varying = outline.Axes.Where(axis => axis.Values.Count > 1 && !axis.Style.IsPartial);
        file.CheckHeader(outline.Axes.Select(axis => axis.Name), varying.Select(axis => axis.Name));
        var reader = new PublishedReader(file, outline, specs, warn);
        return new PublishedTable([.. file.Rows.Select(reader.ReadRow)], outline);
    }

    private static ILookup<string, string> IgnoringCase(IEnumerable<string> names) =>
        names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);

    private PublishedValue ReadRow(PublishedRow row)
    {
        var printed = numbers.Value(file.Field(row, "value"), row.Place);
        return new PublishedValue(
            new Cell(axes.Select(axis => (axis.Name, CoordinateOf(row, axis)))),
            Method: NameIn(row, "method", methods),
            Metric: NameIn(row, "metric", metrics),
            Value: PublishedNumbers.Parse(printed),
            Printed: printed,
            Unit: PublishedNumbers.UnitOfLastDigit(printed),
            Replications: ReplicationsOf(row),
            Source: file.Field(row, "source"),
            Note: file.Field(row, "note"),
            row.Place.Line,
            IsLiteral: axes.All(axis => IsLiteral(row, axis))
        );
    }

    private bool IsLiteral(PublishedRow row, AxisValues axis)
    {
        var text = file.Field(row, axis.Name);
        if (text.Length == 0)
            return !file.Has(axis.Name) || axis.Texts.Count > 1;
        return axis.IsNumeric || axis.HoldsGenerators || PublishedNumbers.IsNumber(text) || axis.Texts.Contains(text);
    }

    private int ReplicationsOf(PublishedRow row)
    {
        var field = file.Field(row, "replications");
        if (field.Length == 0)
            return AssumedReplications;
        var count = numbers.Count(field, "replications", row.Place);
        return new Scalar(NumberText.Format(count), IsPlain: true, row.Place).Integer(1, int.MaxValue);
    }

    /// <summary>
    /// A file may cover more methods and metrics than the study does. So only another spelling of one that the study
    /// has is an error.
    /// </summary>
    private string NameIn(PublishedRow row, string column, ILookup<string, string> known)
    {
        var name = file.Field(row, column);
        var meant = known[name.TrimEnd('.')].FirstOrDefault();
        if (meant is not null && !known[name].Contains(name))
            throw row.Place.Error($"unknown {column} '{name}'; did you mean '{meant}'?");
        return name;
    }

    private string CoordinateOf(PublishedRow row, AxisValues axis)
    {
        var text = file.Field(row, axis.Name);
        if (text.Length == 0)
            return axis.Texts.Count == 1 ? axis.Texts.Single() : "";
        if (!coordinates.TryGetValue((axis.Name, text), out var coordinate))
        {
            coordinate = CanonicalText(text, axis, row.Place);
            coordinates.Add((axis.Name, text), coordinate);
        }

        return coordinate;
    }

    /// <summary>The text as the grid would write it.</summary>
    private string CanonicalText(string text, AxisValues axis, Place place)
    {
        if (axis.IsNumeric || PublishedNumbers.IsNumber(text))
        {
            var number = numbers.Coordinate(text, axis.Name, place, axis.ByNumber.Contains);
            return axis.ByNumber[number].FirstOrDefault() ?? NumberText.Format(number);
        }

        if (axis.Texts.Contains(text))
            return text;
        if (!axis.HoldsGenerators)
            return axis.BySpelling[SpecArguments.Normalised(text)].FirstOrDefault() ?? text;
        try
        {
            return specs.One<DataGenerator>(new Scalar(text, IsPlain: true, place)).ToString();
        }
        catch (InputException exception)
        {
            // The source may well cover distributions that Shortfall lacks, but this may also be a slip.
            if (!hasWarned)
                warn?.Invoke($"{exception.Message.TrimEnd('.')} (such rows are listed, and not compared)");
            hasWarned = true;
            return text;
        }
    }

    /// <summary>An axis's values, ready to be looked up as text or as numbers.</summary>
    private sealed class AxisValues(Axis axis)
    {
        public string Name => axis.Name;

        public HashSet<string> Texts { get; } = [.. axis.Values];

        /// <summary>The values that are not numbers stand under NaN.</summary>
        public ILookup<double, string> ByNumber { get; } = axis.Values.ToLookup(PublishedNumbers.Parse);

        /// <summary>Finds a test or a word in any case, and a spec with or without its defaults.</summary>
        public ILookup<string, string> BySpelling =>
            field ??= axis.Values.ToLookup(SpecArguments.Normalised, StringComparer.OrdinalIgnoreCase);

        public bool HoldsGenerators => axis.Style.HoldsSpecs;

        public bool IsNumeric => !ByNumber.Contains(double.NaN);
    }
}
