using System.Text;
using System.Text.Json.Nodes;
using Shortfall.Cli;
using Shortfall.Pipeline.Printing;

namespace Shortfall.EndToEnd.Tests;

internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit code {ExitCode}: {Error}");
        return this;
    }
}

/// <summary>Runs the shortfall command in this process.</summary>
internal static class Shell
{
    public static Outcome Run(this ScratchFolder folder, params string[] args) => folder.Pipe("", args);

    public static Outcome Pipe(this ScratchFolder folder, string input, params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        var terminal = new Terminal(
            output,
            TextWriter.Synchronized(error),
            () => new MemoryStream(Encoding.UTF8.GetBytes(input)),
            folder.Root
        );
        return new(Application.Run(args, terminal), output.ToString(), error.ToString());
    }
}
