using System.CommandLine;

namespace Shortfall.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("verify");
        command.SetAction(_ => terminal.Error.WriteLine("not built yet"));
        return command;
    }
}
