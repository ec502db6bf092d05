using System.Globalization;

namespace Shortfall.Documents.Text;

/// <summary>A number as it is printed, split at its decimal point so that a column can align there.</summary>
/// <param name="Fraction">The point, the decimals and any power of ten.</param>
/// <param name="Error">The standard error to the same decimal place; null if there is none.</param>
public sealed record Numeral(string Whole, Phrase Fraction, Phrase? Error = null)
{
    // Significant digits: of a number that has no error, and at most of one that has.
    private const int ComputedDigits = 4;
    private const int MostDigits = 5;

    public static Numeral Missing { get; } = new("–", Phrase.Empty);

    public static Numeral Blank { get; } = Word("");

    public Phrase Value => Whole + Fraction;

    /// <summary>What it stands for, before rounding. Null for a word or a missing value.</summary>
    public double? Number { get; init; }

    /// <summary>Before rounding, and whether it is printed or not. Null if there is none.</summary>
    public double? StandardError { get; init; }

    /// <param name="decimals">Null chooses the digits that suit the error.</param>
    /// <param name="usual">
    /// The decimals of its neighbours, which it takes if they leave its error one or two significant digits.
    /// </param>
    public static Numeral Of(double value, double error = 0, int? decimals = null, int? usual = null)
    {
        if (double.IsNaN(value))
            return Missing;
        var hasError = error > 0 && double.IsFinite(error);
        var numeral = Rounded(value, hasError ? error : 0, decimals, usual);
        return numeral with { Number = value, StandardError = hasError ? error : null };
    }

    /// <param name="error">0 if there is none.</param>
    private static Numeral Rounded(double value, double error, int? decimals, int? usual)
    {
        if (double.IsInfinity(value))
            return new Numeral(value > 0 ? "∞" : "−∞", Phrase.Empty);

        var hasError = error > 0;
        var size = Math.Max(Math.Abs(value), error);
        if (size == 0)
            return Printed(Fixed(0, decimals ?? 0));
        if (size >= 1e6 || (size < 1e-4 && decimals is null))
        {
            var digits = hasError ? Math.Clamp(Magnitude(value) + FewestDecimals(error), 1, 2) : 1;
            return Scientific(value, digits) with { Error = hasError ? Scientific(error, decimals: 0).Value : null };
        }

        if (!hasError)
            return Printed(Fixed(value, decimals ?? DecimalsFor(ComputedDigits, size)));

        var places = decimals ?? DecimalsForError(error, size, usual);
        var errorText = Fixed(error, places);

        // An error that rounds to 0.000 is shown as <0.001.
        if (IsZero(errorText))
            errorText = $"<{errorText[..^1]}1";
        return Printed(Fixed(value, places)) with { Error = errorText };
    }

    /// <param name="format">One of .NET's, such as "F4" or "0.000e0".</param>
    public static Numeral Formatted(IFormattable value, string format) =>
        Printed(value.ToString(format, CultureInfo.InvariantCulture)) with
        {
            Number = Convert.ToDouble(value, CultureInfo.InvariantCulture),
        };

    /// <summary>Such as 100,000.</summary>
    public static Numeral Count(long count) => Formatted(count, "N0");

    /// <summary>Text that stands in a column of numbers, such as "best".</summary>
    public static Numeral Word(string text) => new Numeral(text, Phrase.Empty);

    /// <summary>The decimals that suit most of these errors; null if there is none.</summary>
    public static int? UsualDecimals(IEnumerable<double> errors)
    {
        var known = errors.Where(error => error > 0 && double.IsFinite(error)).ToList();
        var fewest = known.CountBy(FewestDecimals).ToDictionary();

        // An error is suited by its fewest decimals, and by one more.
        int Suited(int decimals) => fewest.GetValueOrDefault(decimals) + fewest.GetValueOrDefault(decimals - 1);

        if (known.Count == 0)
            return null;
        var candidates = known.GroupBy(OwnDecimals);
        var ranking = candidates
            .OrderByDescending(alike => Suited(alike.Key))
            .ThenByDescending(alike => alike.Count())
            .ThenBy(alike => alike.Key);
        return ranking.First().Key;
    }

    /// <summary>Keeps the digits of a number that is text already.</summary>
    public static Numeral Printed(string text)
    {
        double? number = TryParse(text, out var parsed) ? parsed : null;
        text = Minus(text);
        var whole = text.Split('.')[0];
        return new Numeral(whole, text[whole.Length..]) { Number = number };
    }

    public static string Minus(string number) => number.Replace('-', '−');

    internal static Phrase PowerOfTen(int exponent) =>
        "10" + Phrase.Of(Minus(exponent.ToString(CultureInfo.InvariantCulture)), Face.Superscript);

    public static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Rounded to so many decimals, and never a negative zero.</summary>
    public static string Fixed(double value, int decimals)
    {
        var text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return IsZero(text) ? text.TrimStart('-') : text;
    }

    /// <summary>
    /// The power of ten of the first significant digit. It is read from the digits, as logarithms differ between
    /// machines.
    /// </summary>
    public static int Magnitude(double value) => Split(value, decimals: 8).Exponent;

    internal static Numeral Scientific(double value, int decimals)
    {
        var (mantissa, exponent) = Split(value, decimals);
        var numeral = Printed(mantissa);
        if (value == 0)
            return numeral;
        return numeral with { Fraction = numeral.Fraction + "×" + PowerOfTen(exponent), Number = value };
    }

    /// <summary>With a sign such as % after its last decimal.</summary>
    public Numeral FollowedBy(string sign) => this with { Fraction = Fraction + sign };

    /// <summary>The value for a sentence, with any power of ten in superscript characters.</summary>
    public string Inline()
    {
        static char Raise(char digit) => digit == '−' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'];
        static string TextOf(TextRun run) =>
            run.Face == Face.Superscript ? string.Concat(run.Text.Select(Raise)) : run.Text;

        return string.Concat(Value.Runs.Select(TextOf));
    }

    /// <summary>The value as the terminal shows it, where a hyphen is both the minus sign and the dash.</summary>
    public override string ToString() => this == Missing ? "-" : Inline().Replace('−', '-');

    private static bool IsZero(string number) => !number.AsSpan().ContainsAnyInRange('1', '9');

    /// <summary>The decimals that give a number of this size so many significant digits.</summary>
    private static int DecimalsFor(int significantDigits, double size) =>
        Math.Max(0, significantDigits - 1 - Magnitude(size));

    /// <summary>Leaves the error one or two significant digits, unless the value would then have too many.</summary>
    private static int DecimalsForError(double error, double size, int? usual)
    {
        var fewest = FewestDecimals(error);
        var wanted = Math.Clamp(usual ?? OwnDecimals(error), fewest, fewest + 1);
        return Math.Clamp(wanted, 0, DecimalsFor(MostDigits, size));
    }

    /// <summary>The decimals that show the error's first significant digit.</summary>
    private static int FewestDecimals(double error) => -Magnitude(error);

    // An error that starts with 1 or 2 keeps a second digit, or rounding could change it by a third.
    private static int OwnDecimals(double error) =>
        FewestDecimals(error) + (Split(error, decimals: 8).Mantissa[0] is '1' or '2' ? 1 : 0);

    private static (string Mantissa, int Exponent) Split(double value, int decimals)
    {
        var parts = value.ToString($"E{decimals}", CultureInfo.InvariantCulture).Split('E');
        return (parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture));
    }
}
