using System.CommandLine;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli;

/// <summary><c>--force</c>, which every command that writes files takes.</summary>
internal sealed class ForceOption : Option<bool>
{
    public ForceOption()
        : base("--force") => Description = "Replace files that Shortfall did not write. Inputs are never replaced.";

    /// <param name="inputs">The files that the command reads, as full paths or as the user typed them.</param>
    public OverwriteRule RuleOf(Terminal terminal, ParseResult arguments, IEnumerable<string> inputs) =>
        terminal.RuleFor(inputs, arguments.GetValue(this));
}
