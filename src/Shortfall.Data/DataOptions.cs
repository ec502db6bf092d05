using Shortfall.Data.Portfolios;

namespace Shortfall.Data;

public enum DataKind
{
    Returns,
    Prices,
    Losses,
}

public enum DecimalMark
{
    Point,
    Comma,
}

public enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,

    /// <summary>The dates are not to be trusted: rows stand oldest first.</summary>
    None,
}

/// <summary>
/// What the user says about a data file. Whatever is left out is worked out from the file, or asked for.
/// </summary>
public sealed record DataOptions
{
    /// <summary>The value of <see cref="By"/> that keeps all rows together.</summary>
    internal const string NoGroups = "none";

    /// <summary>Headings, positions from 1, or in long format the names of series.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Columns to read beside each series, into <see cref="DataSeries.Extras"/>. They are no series.</summary>
    public IReadOnlyList<string> ExtraColumns { get; init; } = [];

    /// <summary>The column that divides the rows into series, such as a ticker.</summary>
    public string? By { get; init; }

    /// <summary>A vendor's codes for a missing value.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    public Period Period { get; init; } = new();

    /// <summary>If given, the series are combined into one portfolio.</summary>
    public PortfolioWeights? Weights { get; init; }

    public DataKind? As { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>A name, or a position from 1.</summary>
    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    internal DataLimits Limits { get; init; } = new();

    /// <summary>Whether the options stand in a manifest's spec, and not on the command line.</summary>
    public bool InSpec { get; init; }

    /// <summary>How a message tells the user to set an option.</summary>
    public string Spell(string option, string value) => InSpec ? $"{option}={value}" : $"--{option} {value}";
}

/// <summary>The words for the options' values, on the command line, in specs and in output.</summary>
public static class OptionWords
{
    public static string[] Of<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), name => name.ToLowerInvariant());

    public static string Word(this Enum value) => value.ToString().ToLowerInvariant();

    /// <param name="word">One of <see cref="Of"/>, or null.</param>
    public static T? Parse<T>(string? word)
        where T : struct, Enum => word is null ? null : Enum.Parse<T>(word, ignoreCase: true);
}
