using System.Globalization;
using System.Text.RegularExpressions;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Published;

/// <summary>
/// Reads the numbers of one published file. Only a number such as <c>1.000</c> or <c>2,500</c> can be read in two ways.
/// The file's other numbers then show which mark is the decimal one. If they do not, and it matters, it is refused.
/// </summary>
internal sealed partial class PublishedNumbers
{
    private const int MostDecimals = 30;

    private readonly bool hasDecimalPoints;
    private readonly bool hasDecimalCommas;

    /// <param name="fields">The file's numbers, as they are written.</param>
    public PublishedNumbers(IEnumerable<string> fields)
    {
        foreach (var text in fields.Select(WithoutPercent).Select(Tidy).Where(text => !Ambiguous().IsMatch(text)))
        {
            if (!NumberText.TryParse(WithDecimalPoint(text), out double _))
                continue;
            hasDecimalPoints |= DecimalMarkOf(text) == '.';
            hasDecimalCommas |= DecimalMarkOf(text) == ',';
        }
    }

    /// <summary>
    /// A published value with the digits that were printed, a decimal point and no thousands marks. 8.70% is 0.0870.
    /// </summary>
    public string Value(string field, Place place)
    {
        var number = ValueBeforePercent(field, place);
        return IsPercent(field) ? Shifted(number, places: -2) : number;
    }

    /// <summary>Moves the decimal point of a <see cref="Value"/> to the right, and keeps its digits.</summary>
    public static string Shifted(string printed, int places)
    {
        var decimals = -Math.Round(Math.Log10(UnitOfLastDigit(printed))) - places;
        return Numeral.Fixed(Parse(printed) * Math.Pow(10, places), (int)Math.Clamp(decimals, 0, MostDecimals));
    }

    private string ValueBeforePercent(string field, Place place)
    {
        var text = Tidy(WithoutPercent(field));
        if (!Ambiguous().IsMatch(text))
            return Checked(WithDecimalPoint(text), field, "value", place);
        if (MarksThousands(text))
            return AsThousands(text);

        // A point is a decimal point unless the file shows otherwise. A comma has to be shown to be one.
        var isDecimal = text.Contains('.') ? !hasDecimalCommas : MarksDecimals(text);
        return isDecimal ? AsDecimal(text) : throw Unclear(field, "value", place);
    }

    /// <summary>A number of replications.</summary>
    public double Count(string field, string column, Place place)
    {
        var text = Tidy(field);
        if (!Ambiguous().IsMatch(text))
            return Parse(Checked(WithDecimalPoint(text), field, column, place));
        if (MayBeCountWithDecimals(text))
            throw Unclear(field, column, place);
        return Parse(AsThousands(text));
    }

    /// <summary>A number on an axis of the grid. Where the file leaves two readings, the grid may decide.</summary>
    public double Coordinate(string field, string column, Place place, Func<double, bool> isOnGrid)
    {
        if (IsPercent(field) && IsNumber(field))
            return Parse(Value(field, place));

        var text = Tidy(field);
        if (!Ambiguous().IsMatch(text))
            return Parse(Checked(WithDecimalPoint(text), field, column, place));

        var asThousands = Parse(AsThousands(text));
        var asDecimal = Parse(AsDecimal(text));
        if (MarksThousands(text))
            return asThousands;
        if (!isOnGrid(asThousands))
            return asDecimal;
        if (isOnGrid(asDecimal))
            return MarksDecimals(text) ? asDecimal : throw Unclear(field, column, place);
        return MayBeCountWithDecimals(text) ? throw Unclear(field, column, place) : asThousands;
    }

    public static bool IsNumber(string field) =>
        NumberText.TryParse(WithDecimalPoint(Tidy(WithoutPercent(field))), out double _);

    /// <summary>
    /// The unit of the last digit of what <see cref="Value"/> gives: 0.01 for 2.30, and 100 for 1.2e3.
    /// </summary>
    public static double UnitOfLastDigit(string printed)
    {
        var parts = printed.Split('e', 'E');
        var exponent = parts.Length > 1 ? double.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        var point = parts[0].IndexOf('.');
        var decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        return Math.Pow(10, exponent - decimals);
    }

    public static double Parse(string printed) => NumberText.TryParse(printed, out double value) ? value : double.NaN;

    private static bool IsPercent(string field) => field.TrimEnd().EndsWith('%');

    // A number that is copied from LaTeX has a backslash before the sign.
    private static string WithoutPercent(string field) =>
        IsPercent(field) ? field.TrimEnd()[..^1].TrimEnd('\\') : field;

    private static string Tidy(string field) => BlankBetweenGroups().Replace(field.Trim(), "").Replace('−', '-');

    private static string AsThousands(string text) => text.Replace(".", "").Replace(",", "");

    private static string AsDecimal(string text) => text.Replace(',', '.');

    /// <summary>For a number that can be read in one way only. Null if it has no fraction.</summary>
    private static char? DecimalMarkOf(string text)
    {
        var last = text.LastIndexOfAny(['.', ',']);
        return last >= 0 && text.Count(text[last]) == 1 ? text[last] : null;
    }

    /// <summary>For a number that can be read in one way only.</summary>
    private static string WithDecimalPoint(string text)
    {
        var grouped = Grouped().Match(text);
        return AsDecimal(grouped.Success ? text.Replace(grouped.Groups["mark"].Value, "") : text);
    }

    private static string Checked(string number, string field, string column, Place place)
    {
        if (NumberText.TryParse(number, out double _))
            return number;
        throw place.Error(
            $"the {column} '{field}' is not a number; write it with a decimal point and no thousands marks"
        );
    }

    private static InputException Unclear(string field, string column, Place place)
    {
        var text = Tidy(WithoutPercent(field));
        return place.Error(
            $"the {column} '{field}' is not a number that can be read in one way only: it may be {AsThousands(text)} "
                + $"or {NumberText.Format(Parse(AsDecimal(text)))}; use one decimal mark, and no thousands marks"
        );
    }

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();

    // Such as 1.234.567 or 1,234.5, but not 1.234: two groups, or one group and a fraction after the other mark.
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[.,])[0-9]{3}(?=.)(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=[0-9])[\s'’](?=[0-9]{3})|(?<=.)_")]
    private static partial Regex BlankBetweenGroups();

    /// <summary>Such as 250.000 among decimal points. Nobody publishes a count of 1 or of 2.5.</summary>
    private bool MayBeCountWithDecimals(string text)
    {
        var asDecimal = Parse(AsDecimal(text));
        return MarksDecimals(text) && double.IsInteger(asDecimal) && asDecimal > 1;
    }

    private bool MarksDecimals(string text) => UsesOnly(text.Contains('.') ? '.' : ',');

    private bool MarksThousands(string text) => UsesOnly(text.Contains('.') ? ',' : '.');

    private bool UsesOnly(char decimalMark) =>
        decimalMark == '.' ? hasDecimalPoints && !hasDecimalCommas : hasDecimalCommas && !hasDecimalPoints;
}
