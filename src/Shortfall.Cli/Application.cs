using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Cli.Commands;
using Shortfall.Data;
using Shortfall.Graph.Code;
using Shortfall.Graph.Running;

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
        catch (Exception exception) when (NotEnoughMemoryException.IsCauseOf(exception))
        {
            var shortage = NotEnoughMemoryException.RanOut("use a smaller input or more memory");
            return Fail(shortage.Message, ExitCode.Failed);
        }
        catch (Exception exception) when (ExitCodeOf(exception) is not null)
        {
            var message = exception is OperationCanceledException ? "interrupted" : exception.Message;
            return Fail(message, ExitCodeOf(exception)!.Value);
        }

        int Fail(string message, int exitCode)
        {
            terminal.Error.WriteLine($"error: {message}");
            if (args.Contains(JsonOutput.OptionName))
                terminal.WriteJson(new JsonObject { ["error"] = message });
            return exitCode;
        }
    }

    // Anything else is a bug in Shortfall, and keeps its stack trace.
    private static int? ExitCodeOf(Exception exception) =>
        exception switch
        {
            InputException or InvalidDataException => ExitCode.BadInput,
            IOException or UnauthorizedAccessException => ExitCode.Failed,
            OperationCanceledException => ExitCode.Interrupted,
            _ => null,
        };
}
