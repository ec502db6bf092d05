using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("report");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
