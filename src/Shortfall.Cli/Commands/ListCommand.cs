using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("list");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
