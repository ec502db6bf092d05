using Shortfall.Cli;
using Shortfall.Pipeline.Printing;

namespace Shortfall.EndToEnd.Tests;

public sealed class TerminalTests
{
    [Fact]
    public void Control_characters_in_a_manifest_reach_neither_stream_and_json_keeps_them()
    {
        using var folder = new ScratchFolder();
        folder.Write("experiments/study.yaml", """kind: "a\e[2J\x9b\a\r\u202Eb" """);
        var outcome = folder.Run("status", "--json");

        Assert.Contains(@"a\u001B[2J\u009B\u0007\u000D\u202Eb", outcome.Error);
        Assert.Equal(-1, outcome.Out.IndexOfAny(['\u001B', '\u009B', '\a', '\u202E']));
        Assert.Contains("a\u001B[2J\u009B\a\r\u202Eb", (string)outcome.Json["error"]!);
    }

    [Fact]
    public void A_writer_that_is_put_in_later_is_guarded_too()
    {
        using var text = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, () => Stream.Null, "") with { Out = text };
        terminal.Out.Write("é\t\b\r\n".AsSpan());
        terminal.Out.Write('\u001B');
        Assert.Equal("é\t\\u0008\r\n\\u001B", text.ToString());
    }

    [Fact]
    public void Running_out_of_memory_in_a_command_is_a_plain_error()
    {
        using var error = new StringWriter();
        var shortage = new AggregateException(new InsufficientMemoryException());
        var terminal = new Terminal(TextWriter.Null, error, () => throw shortage, Path.GetTempPath());
        Assert.Equal(ExitCode.Failed, Application.Run(["estimate", "-"], terminal));
        Assert.StartsWith("error: out of memory", error.ToString());
    }
}
