using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class ArchiveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("archive");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
