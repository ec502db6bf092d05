namespace Shortfall.Core;

/// <summary>A place in a user's file. Lines and columns count from 1; 0 means unknown.</summary>
public readonly record struct Place(string File, int Line = 0, int Column = 0)
{
    public override string ToString() =>
        (Line, Column) switch
        {
            (0, _) => File,
            (_, 0) => $"{File}:{Line}",
            _ => $"{File}:{Line}:{Column}",
        };

    public InputException Error(string cause) => new InputException($"{this}: {cause}");
}

/// <summary>Bad input. The message names the place and the cause, and is all that the user sees.</summary>
public sealed class InputException(string message) : Exception(message)
{
    /// <summary>Prints as a line for each, so that one run names all that is wrong.</summary>
    public static InputException OfSeveral(IEnumerable<string> messages) =>
        new(string.Join($"{Environment.NewLine}error: ", messages.Distinct()));
}
