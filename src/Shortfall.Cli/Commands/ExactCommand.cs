using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class ExactCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("exact");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
