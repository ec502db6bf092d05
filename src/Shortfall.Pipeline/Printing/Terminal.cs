using System.Diagnostics.CodeAnalysis;

namespace Shortfall.Pipeline.Printing;

/// <summary>A command's surroundings. Tests supply their own, and run commands in their process.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="Folder">What relative paths are relative to.</param>
/// <param name="IsInteractive">Whether <paramref name="Error"/> is a terminal that can redraw a line.</param>
[SuppressMessage("Design", "CA1001", Justification = "Its writers only wrap those of the caller, who owns them.")]
public sealed record Terminal(
    TextWriter Out,
    TextWriter Error,
    Func<Stream> OpenInput,
    string Folder,
    bool IsInteractive = false
)
{
    private readonly EscapingWriter output = new(Out);
    private readonly EscapingWriter error = new(Error);

    /// <summary>Results. Control characters are written as text.</summary>
    public TextWriter Out
    {
        get => output;
        init => output = new EscapingWriter(value);
    }

    /// <summary>Progress, warnings and errors. Control characters are written as text.</summary>
    public TextWriter Error
    {
        get => error;
        init => error = new EscapingWriter(value);
    }

    public static Terminal OfProcess() =>
        new Terminal(
            Console.Out,
            Console.Error,
            Console.OpenStandardInput,
            Environment.CurrentDirectory,
            IsInteractive: !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
        );

    public string FullPath(string path) => Path.GetFullPath(path, Folder);

    /// <summary>A full path as a user would type it.</summary>
    public string Shorten(string path)
    {
        var relative = Path.GetRelativePath(Folder, path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }

    /// <summary>The rule for a command that writes files.</summary>
    /// <param name="inputs">The files that it reads, as full paths or as the user typed them.</param>
    public OverwriteRule RuleFor(IEnumerable<string> inputs, bool force) =>
        new OverwriteRule
        {
            Force = force,
            Inputs = [.. inputs.Select(FullPath).Distinct()],
            Show = Shorten,
            Warn = Warn,
        };

    /// <summary>Writes over the current line of <see cref="Error"/>, from its start.</summary>
    public void Overwrite(string text) => error.Overwrite(text);

    public void Warn(string warning) => Error.WriteLine($"warning: {warning}");
}
