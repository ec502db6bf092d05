using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class GcCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("gc");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
