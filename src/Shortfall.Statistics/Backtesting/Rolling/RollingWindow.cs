using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics.Backtesting.Rolling;

/// <summary>The earlier days from which a day's forecast is made.</summary>
/// <param name="Days">Those of the first forecast.</param>
/// <param name="IsExpanding">Whether later forecasts see all the days before them, and not only as many.</param>
internal sealed record RollingWindow(int Days, bool IsExpanding = false)
{
    public const int UsualDays = 250;

    private const string Expanding = "expanding";

    /// <summary>Reads a number of days, <c>expanding</c> or <c>expanding(from=N)</c>.</summary>
    /// <exception cref="SpecException">The text is none of these.</exception>
    public static RollingWindow Parse(string text, int mostDays)
    {
        var days = Parameter.Integer("from", 1, mostDays);
        if (NumberText.TryParse(text, out double number))
            return new RollingWindow(Checked(new NumberValue(number, Offset: 0)));

        var spec = text.TrimStart().StartsWith(Expanding, StringComparison.Ordinal) ? Spec.Parse(text) : null;
        return spec switch
        {
            { Name: Expanding, Arguments: [] } => new RollingWindow(UsualDays, IsExpanding: true),
            { Name: Expanding, Arguments: [{ Key: "from" } from] } => new(Checked(from.Value), IsExpanding: true),
            _ => throw new SpecException($"a window is a number of days, {Expanding} or {Expanding}(from=DAYS)"),
        };

        int Checked(SpecValue value) =>
            days.Read(value) is NumberValue read
                ? (int)read.Value
                : throw new SpecException($"a window's days must be {days.Expects}, not {value}", value.Offset);
    }

    public override string ToString()
    {
        if (!IsExpanding)
            return NumberText.Format(Days);
        return Days == UsualDays ? Expanding : $"{Expanding}(from={NumberText.Format(Days)})";
    }
}
