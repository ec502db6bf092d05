using System.Globalization;

namespace Shortfall.Reports.Text;

/// <summary>A number as it is printed, split at its decimal point so that a column can align there.</summary>
/// <param name="Fraction">The point, the decimals and any power of ten.</param>
/// <param name="Error">The standard error to the same decimal place; null if there is none.</param>
internal sealed record Numeral(string Whole, Phrase Fraction, Phrase? Error = null)
{
    private const int ComputedDigits = 4;
    private const int MostDigits = 6;
    private const int ShareDecimals = 3;

    public static Numeral Missing { get; } = new("–", Phrase.Empty);

    public Phrase Value => Whole + Fraction;

    /// <param name="decimals">Null chooses the digits that suit the error.</param>
    public static Numeral Of(double value, double error = 0, bool isShare = false, int? decimals = null)
    {
        if (double.IsNaN(value))
            return Missing;
        if (double.IsInfinity(value))
            return new(value > 0 ? "∞" : "−∞", Phrase.Empty);

        var hasError = error > 0 && double.IsFinite(error);
        var size = Math.Max(Math.Abs(value), hasError ? error : 0);
        if (size == 0)
            return Printed(Fixed(0, decimals ?? 0));

        var last = -decimals ?? (hasError ? Math.Max(LastPlace(error), Magnitude(size) - MostDigits + 1) : Magnitude(size) - ComputedDigits + 1);
        if (isShare && decimals is null)
            last = hasError && error >= 0.0005 ? -ShareDecimals : Math.Min(last, -ShareDecimals);
        if (size >= 1e6 || (size < 1e-4 && decimals is null))
        {
            var digits = hasError ? Math.Clamp(Magnitude(value) - LastPlace(error), 0, 2) : 1;
            return Scientific(value, digits) with { Error = hasError ? Scientific(error, 0).Value : null };
        }

        var places = Math.Max(0, -last);
        return Printed(Fixed(value, places)) with { Error = hasError ? (Phrase)Fixed(error, places) : null };
    }

    /// <summary>Keeps the digits of a number that is text already.</summary>
    public static Numeral Printed(string text)
    {
        text = Minus(text);
        var point = text.IndexOf('.');
        return point < 0 ? new(text, Phrase.Empty) : new(text[..point], text[point..]);
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Minus(string number) => number.Replace('-', '−');

    public static Phrase PowerOfTen(int exponent) => "10" + Phrase.Of(Minus(exponent.ToString(CultureInfo.InvariantCulture)), Face.Superscript);

    public static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Rounded to so many decimals, and never a negative zero.</summary>
    public static string Fixed(double value, int decimals)
    {
        var text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>The power of ten of the first significant digit. It is read from the digits, as logarithms differ between machines.</summary>
    public static int Magnitude(double value) => Split(value, 8).Exponent;

    public static Numeral Scientific(double value, int decimals)
    {
        var (mantissa, exponent) = Split(value, decimals);
        var numeral = Printed(mantissa);
        return value == 0 ? numeral : numeral with { Fraction = numeral.Fraction + "×" + PowerOfTen(exponent) };
    }

    // An error that starts with 1 or 2 keeps a second digit, or rounding could change it by a third.
    private static int LastPlace(double error)
    {
        var (mantissa, exponent) = Split(error, 1);
        return mantissa[0] is '1' or '2' ? exponent - 1 : exponent;
    }

    private static (string Mantissa, int Exponent) Split(double value, int decimals)
    {
        var parts = value.ToString($"E{decimals}", CultureInfo.InvariantCulture).Split('E');
        return (parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture));
    }
}
