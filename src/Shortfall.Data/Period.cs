using System.Globalization;

namespace Shortfall.Data;

/// <summary>The part of a series that the user wants. The default is all of it.</summary>
/// <param name="Start">The first moment inside.</param>
/// <param name="End">The first moment beyond.</param>
/// <param name="Last">How many returns or losses to keep, counted back from the end of the period.</param>
public sealed record Period(DateTime? Start = null, DateTime? End = null, int? Last = null)
{
    internal bool NeedsDates => Start is not null || End is not null;

    /// <summary>Both ends are inside: to 2020-03 runs to the end of March.</summary>
    /// <param name="options">Tells how a message spells an option.</param>
    public static Period Parse(string? from, string? to, int? last, DataOptions options)
    {
        var period = new Period(
            Start: from is null ? null : Span("from", from, options).Start,
            End: to is null ? null : Span("to", to, options).End,
            last
        );
        if (period.Start >= period.End)
            throw new InputException($"{options.Spell("from", from!)} is later than {options.Spell("to", to!)}.");
        if (last < 1)
            throw new InputException($"{options.Spell("last", $"{last}")} leaves no value. Give 1 or more.");
        return period;
    }

    internal bool Contains(DateTime date) => (Start is null || date >= Start) && (End is null || date < End);

    private static (DateTime Start, DateTime End) Span(string option, string text, DataOptions options)
    {
        bool Matches(string[] formats, out DateTime start) =>
            DateTime.TryParseExact(text.Trim(), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out start)
            && start.Year < DateTime.MaxValue.Year;

        if (Matches(["yyyy-M-d", "yyyy/M/d", "yyyyMMdd"], out var day))
            return (day, day.AddDays(1));
        if (Matches(["yyyy-M"], out var month))
            return (month, month.AddMonths(1));
        if (Matches(["yyyy"], out var year))
            return (year, year.AddYears(1));
        throw new InputException(
            $"{options.Spell(option, UserText.Quote(text))} is not a date. Write it like 2024-01-31, 2024-01 or 2024."
        );
    }
}
