using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class EstimateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("estimate");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
