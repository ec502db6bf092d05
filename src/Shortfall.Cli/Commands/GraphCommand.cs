using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Cli.Diagrams;
using Shortfall.Cli.Runs;
using Shortfall.Graph.Code;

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
        var command = new Command("graph", "Print the task graph, with what is out of date highlighted.")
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
            var experiments = options.Load(terminal, arguments).Experiments;
            var dryRun = new DryRun(
                experiments,
                options.StoreOf(terminal, arguments),
                options.OutOf(terminal, arguments)
            );
            var diagram = Diagram.Of(experiments, dryRun, arguments.GetValue(tasks));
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
                    ["experiment"] = node.Experiment,
                    ["stage"] = node.Stage.Word(),
                    ["label"] = node.Label,
                    ["stale"] = node.IsStale,
                }),
            ]),
            ["edges"] = new JsonArray([
                .. diagram.Edges.Select(edge => new JsonObject { ["from"] = edge.From, ["to"] = edge.To }),
            ]),
        };
}
