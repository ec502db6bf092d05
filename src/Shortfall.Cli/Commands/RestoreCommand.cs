using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class RestoreCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("restore");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
