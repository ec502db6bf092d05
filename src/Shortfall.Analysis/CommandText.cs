using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis;

/// <summary>Specs and levels on the command line.</summary>
public static class CommandText
{
    /// <summary>The levels that an option gives, each once.</summary>
    public static List<Level> Levels(IEnumerable<string> texts, string option) =>
        [.. texts.Select(text => Parse(text, Level.Parse, option)).Distinct()];

    /// <summary>Runs a parser, and makes its error bad input that names the argument.</summary>
    public static T Parse<T>(string text, Func<string, T> parse, string? option = null)
    {
        try
        {
            return parse(text);
        }
        catch (SpecException exception)
        {
            var column = exception.Offset > 0 ? $", column {exception.Offset + 1}" : "";
            throw new InputException($"{option} '{text}'{column}: {exception.Message}".TrimStart());
        }
    }
}
