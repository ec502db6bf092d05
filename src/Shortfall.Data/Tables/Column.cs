using Shortfall.Data.Fields;
using Shortfall.Data.Sources;

namespace Shortfall.Data.Tables;

/// <summary>A column, as the first rows of its table show it.</summary>
/// <param name="Index">From 0.</param>
/// <param name="Heading">Empty if it has none.</param>
/// <param name="Parts">What each row of the header says of it.</param>
/// <param name="Kind">That of most of its first values; <see cref="FieldKind.Empty"/> if it has none yet.</param>
/// <param name="FirstValues">Its first fields that have a value.</param>
internal sealed record Column(
    int Index,
    string Heading,
    IReadOnlyList<string> Parts,
    FieldKind Kind,
    IReadOnlyList<Field> FirstValues
)
{
    /// <summary>The numbers among its first values.</summary>
    public IReadOnlyList<ParsedNumber> Numbers { get; } =
    [.. FirstValues.Where(value => value.Kind == FieldKind.Number).Select(value => value.Number)];

    /// <summary>Its place among other prices shows that it is a close, though its heading does not.</summary>
    public bool IsCloseOfCandles { get; init; }

    public string Name => Heading.Length > 0 ? Heading : $"column {Index + 1}";

    public string Quoted => Heading.Length > 0 ? $"column {UserText.Quote(Heading)}" : Name;

    public (PriceRole Role, bool IsWhole) Role { get; } =
        Parts.Append(Heading).Select(ColumnWords.RoleOf).MaxBy(role => (role.Role != PriceRole.None, role.IsWhole));

    /// <summary>Its numbers rise throughout, or fall throughout.</summary>
    public bool IsMonotone => Steps.All(step => step > 0) || Steps.All(step => step < 0);

    public bool IsWhole => Numbers.All(number => double.IsInteger(number.Value));

    /// <summary>1, 2, 3 and so on, up or down.</summary>
    public bool Counts => Numbers.Count > 1 && IsWhole && IsMonotone && Steps.All(step => Math.Abs(step) == 1);

    /// <summary>
    /// Whole numbers that identify something: its heading says so, or hints at it while they keep repeating.
    /// </summary>
    public bool HoldsCodes =>
        IsWhole
        && Numbers.All(number => number.Value >= 0)
        && (ColumnWords.NamesCode(Heading) || (ColumnWords.IdentityOf(Heading) != Identity.None && KeepsRepeating));

    /// <summary>Unix times: its heading says so, or they keep one direction for long.</summary>
    public bool HoldsTimeStamps =>
        Numbers.All(number => DateCode.Unix.Decode(number.Value) is not null)
        && (ColumnWords.IsTimeStamp(Heading) || (Numbers.Count >= 20 && IsWhole && IsMonotone));

    /// <summary>Volumes, market values or counts.</summary>
    public bool IsQuantity => ColumnWords.NamesQuantity(Heading) && Numbers.All(number => number.Value >= 0);

    /// <summary>Its numbers are not negative, and either its heading says so or they add up to 1.</summary>
    public bool HoldsProbabilities
    {
        get
        {
            if (Kind != FieldKind.Number || Numbers.Any(number => number.Value < 0))
                return false;
            var addsUp = Numbers.Count >= 5 && Math.Abs(Numbers.Sum(number => number.Value) - 1) < 1e-4;
            return ColumnWords.NamesProbabilities(Heading) ? !IsHeadingOfIndex : addsUp;
        }
    }

    // "Equal Weight" may head an index.
    private bool IsHeadingOfIndex => Heading.Contains("equal", StringComparison.OrdinalIgnoreCase);

    private bool KeepsRepeating => 10 * Numbers.DistinctBy(number => number.Value).Count() <= Numbers.Count;

    private IEnumerable<double> Steps => Numbers.Zip(Numbers.Skip(1), (before, after) => after.Value - before.Value);

    /// <summary>NaN if there is none.</summary>
    public double NumberIn(RowReader row) =>
        row.TryGetNumber(Index, out var value) ? value
        : NumberParser.TryParse(row.Text(Index), out var number) ? number.Value
        : double.NaN;
}
