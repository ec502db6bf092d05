using System.Globalization;
using System.Text.RegularExpressions;
using Scriban;
using Scriban.Functions;

namespace Shortfall.Documents.Templates;

/// <summary>
/// Reads dates for templates. Scriban's own functions take a missing year from the clock, and use the machine's time
/// zone. These refuse a date without a year, and work in UTC. Templates may name the parameters, as Scriban does.
/// </summary>
internal static partial class TemplateDates
{
    public static DateTime? Parse(TemplateContext context, string? text, string? pattern = null, string? culture = null)
    {
        var parsed = DateTimeFunctions.Parse(context, text!, pattern, culture);
        if (parsed is not { } date)
            return null;

        // Scriban gives the earliest date for a text that is none.
        var hasYear = pattern is null ? YearInText().IsMatch(text!) : YearInPattern().IsMatch(pattern);
        if (!hasYear && date != default)
            throw new ArgumentException($"the date '{text}' needs a year, for a template has no clock");
        var isConverted = date != default && ZoneInText().IsMatch(text!);
        return isConverted ? date.ToUniversalTime() : DateTime.SpecifyKind(date, DateTimeKind.Utc);
    }

    public static string? ParseToString(
        TemplateContext context,
        string? text,
        string? output_pattern = null,
        string? output_culture = null,
        string? input_pattern = null,
        string? input_culture = null
    )
    {
        var date = Parse(context, text, input_pattern, input_culture);
        var dates = (DateTimeFunctions)context.BuiltinObject["date"]!;
        var culture = output_culture is null ? context.CurrentCulture : CultureInfo.GetCultureInfo(output_culture);
        return dates.ToString(date, output_pattern ?? DateTimeFunctions.DefaultFormat, culture);
    }

    // Four digits that are no part of a time, or three fields as in 1/5/16, 5 Jan 16 and Jan 5, 16.
    [GeneratedRegex(
        @"(?<![\d:+]|:\d\d\.|:\d\d\s*([ap]m\s*)?-)\d{4}"
            + @"|(?<![\d:])(\d+[-/.]\d+[-/.]|\d+[-/. ]+[a-z]{3,}[-/., ]+|[a-z]{3,}[-/. ]+\d+[-/., ]+)"
            + @"\d\d(?![\d:]|\s*[ap]m)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex YearInText();

    [GeneratedRegex("%[YDFcx]|y")]
    private static partial Regex YearInPattern();

    [GeneratedRegex(@"\+\d|Z\s*$|GMT|(:\d\d(\.\d+)?|[ap]m)\s*-\d", RegexOptions.IgnoreCase)]
    private static partial Regex ZoneInText();
}
