using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli;

/// <summary>The <c>--json</c> option that every command has.</summary>
internal static class JsonOutput
{
    public const string OptionName = "--json";

    public static bool WantsJson(this ParseResult arguments) => arguments.GetValue<bool>(OptionName);

    /// <summary>Ends a command whose studies have failed, and returns the exit code.</summary>
    public static int Fail(this Terminal terminal, ParseResult arguments, IReadOnlyList<StudyFailure> failures)
    {
        if (arguments.WantsJson())
            terminal.WriteJson(new JsonObject { ["error"] = Failures.Describe(failures[0]) });
        return Failures.Print(terminal, failures);
    }

    public static void WriteJson(this Terminal terminal, JsonNode document)
    {
        using var buffer = new MemoryStream();
        var format = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(buffer, format))
            document.WriteTo(writer);
        terminal.Out.WriteLine(System.Text.Encoding.UTF8.GetString(buffer.ToArray()));
    }
}
