using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("status");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
