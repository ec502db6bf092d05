using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("init");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
