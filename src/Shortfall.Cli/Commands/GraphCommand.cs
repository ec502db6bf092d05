using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Pipeline.Diagrams;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Running;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall graph</c>: prints the <see cref="Diagram"/> of the manifests.</summary>
internal static class GraphCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new WorkspaceOptions();
        var format = new Option<string>("--format") { Description = "Default: mermaid." }.AcceptOnlyFromAmong(
            "mermaid",
            "dot"
        );
        var tasks = new Option<bool>("--tasks")
        {
            Description = "Draw every simulation and summary, not just each study's stages.",
        };
        var command = new Command("graph", "Print the graph of files and results, with what has changed highlighted.")
        {
            options.Manifests,
            options.Preset,
            options.Store,
            options.Out,
            format,
            tasks,
        };
        command.SetAction(arguments =>
        {
            var status = new Status(options.Read(terminal, arguments));
            var diagram = new DiagramBuilder(status.Scan, arguments.GetValue(tasks)).Build(
                status.Staleness,
                terminal.Shorten
            );
            if (arguments.WantsJson())
                terminal.WriteJson(ToJson(diagram));
            else
                terminal.Out.WriteLine(arguments.GetValue(format) == "dot" ? diagram.ToDot() : diagram.ToMermaid());
        });
        return command;
    }

    private static JsonObject ToJson(Diagram diagram) =>
        new JsonObject()
        {
            ["nodes"] = new JsonArray([
                .. diagram.Nodes.Select(node => new JsonObject
                {
                    ["id"] = node.Id,
                    ["experiment"] = node.Study,
                    ["stage"] = node.Stage.Word(),
                    ["label"] = node.Label,
                    ["stale"] = node.IsStale,
                }),
            ]),
            ["edges"] = new JsonArray([
                .. diagram.Edges.Select(edge => new JsonObject { ["from"] = edge.From, ["to"] = edge.To }),
            ]),
            ["files"] = new JsonArray([.. diagram.Files.Select(file => ToJson(file, diagram))]),
        };

    private static JsonObject ToJson(FileBox file, Diagram diagram)
    {
        var readers = diagram.FileEdges.Where(edge => edge.From == file.Id).Select(edge => (JsonNode)edge.To);
        return new JsonObject
        {
            ["id"] = file.Id,
            ["path"] = file.Path,
            ["role"] = file.Role.ToString().ToLowerInvariant(),
            ["changed"] = file.HasChanged,
            ["to"] = new JsonArray([.. readers]),
        };
    }
}
