using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class GraphCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("graph");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
