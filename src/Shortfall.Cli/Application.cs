using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Cli.Commands;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli;

/// <summary>
/// Parses a command line, runs the command, and turns what it throws into a message and an exit code.
/// </summary>
internal static class Application
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Reproducible Monte Carlo studies of Expected Shortfall.")
        {
            new Option<bool>(JsonOutput.OptionName) { Description = "Write the result as JSON.", Recursive = true },
        };
        foreach (var command in CommandCatalog.All(terminal))
            root.Add(command);

        // Response files are off: a column may well be called @price.
        var arguments = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration() { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (arguments.Errors.Count > 0)
                throw new InputException($"{arguments.Errors[0].Message} See 'shortfall --help'.");
            return arguments.Invoke(
                new InvocationConfiguration()
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (Exception exception) when (ExitCode.Of(exception) is var (exitCode, message))
        {
            terminal.Error.WriteLine($"error: {message}");
            if (args.Contains(JsonOutput.OptionName))
                terminal.WriteJson(new JsonObject { ["error"] = message });
            return exitCode;
        }
    }
}
