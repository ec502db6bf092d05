using System.Globalization;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Results;

/// <summary>A point of a study's grid: for each axis, its value as canonical text.</summary>
internal sealed class Cell(IEnumerable<(string Axis, string Value)> coordinates) : IEquatable<Cell>
{
    private string? text;

    public IReadOnlyList<(string Axis, string Value)> Coordinates { get; } = WithoutEmpty(coordinates);

    /// <summary>Empty where the axis does not apply, such as the alternative of a critical value.</summary>
    public string this[string axis]
    {
        get
        {
            foreach (var coordinate in Coordinates)
            {
                if (coordinate.Axis == axis)
                    return coordinate.Value;
            }

            return "";
        }
    }

    public static Cell Of(params IEnumerable<(string Axis, object Value)> coordinates) =>
        new Cell(coordinates.Select(coordinate => (coordinate.Axis, TextOf(coordinate.Value))));

    /// <summary>A cell as a summary stores it; see <see cref="StoredNames"/>.</summary>
    public static Cell Stored(params ReadOnlySpan<(string Axis, object Value)> coordinates)
    {
        var texts = new (string Axis, string Value)[coordinates.Length];
        for (var i = 0; i < texts.Length; i++)
            texts[i] = (coordinates[i].Axis, StoredTextOf(coordinates[i].Value));
        return new Cell(texts);
    }

    public static string StoredTextOf(object value) =>
        value is Component component ? component.Identity.StoredName : TextOf(value);

    /// <summary>The canonical text of an axis's value.</summary>
    public static string TextOf(object value) =>
        value switch
        {
            double number => NumberText.Format(number),
            decimal number => NumberText.Format(number),
            Tail tail => tail.Name(),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public Cell With(string axis, string value) =>
        new Cell([.. Coordinates.Where(coordinate => coordinate.Axis != axis), (axis, value)]);

    public bool Equals(Cell? other) => ToString() == other?.ToString();

    public override bool Equals(object? obj) => Equals(obj as Cell);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => text ??= Describe();

    // These avoid LINQ, because a run with nothing to do comes here for every cell.
    private static List<(string Axis, string Value)> WithoutEmpty(IEnumerable<(string Axis, string Value)> coordinates)
    {
        List<(string Axis, string Value)> kept = [.. coordinates];
        kept.RemoveAll(coordinate => coordinate.Value.Length == 0);
        return kept;
    }

    private string Describe()
    {
        var axes = new string[Coordinates.Count];
        var settings = new string[Coordinates.Count];
        for (var i = 0; i < axes.Length; i++)
        {
            axes[i] = Coordinates[i].Axis;
            settings[i] = $"{Coordinates[i].Axis}={Coordinates[i].Value}";
        }
        Array.Sort(axes, settings, StringComparer.Ordinal);
        return string.Join(';', settings);
    }
}
