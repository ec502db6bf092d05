using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Documents.Text;
using Shortfall.Graph;
using Shortfall.Graph.Scanning;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Running;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall status</c>: prints the <see cref="Status"/> of the manifests.</summary>
internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new WorkspaceOptions();
        var command = new Command("status", "Say what 'report' would run, and why. Changes nothing.")
        {
            options.Manifests,
            options.Preset,
            options.Store,
            options.Out,
            options.Jobs,
        };
        command.SetAction(arguments =>
        {
            var status = new Status(options.Read(terminal, arguments));
            foreach (var file in status.Store.Damaged)
                terminal.Warn($"{status.Store.PathOf(file.Path)} is damaged");

            // The index follows from the reports, so it is news only where they are all up to date.
            var stale = status.Staleness.Nodes().FindAll(node => node.State.Node.Kind.IsCounted || !node.AwaitsInputs);
            if (arguments.WantsJson())
                terminal.WriteJson(ToJson(status, stale));
            else
                Print(terminal.Out, status, stale);
        });
        return command;
    }

    private static void Print(TextWriter output, Status status, List<StaleNode> stale)
    {
        var staleByStudy = stale.ToLookup(node => node.State.Study.Name);
        foreach (var study in status.Scan.Studies)
        {
            if (staleByStudy.Contains(study.Name))
                output.WriteLine(study.Label());
            else if (study.Goal.Kind.IsCounted)
                output.WriteLine($"{study.Name}: up to date");

            var groups = staleByStudy[study.Name]
                .GroupBy(node => (node.State.Node.Kind, node.Reason, status.Staleness.MayBeSpared(node)));
            foreach (var group in groups)
            {
                var (kind, reason, mayBeSpared) = group.Key;
                var nodes = kind.Describe([.. group.Select(node => node.State.Node)]);
                var note = mayBeSpared ? ", unless the inputs come out unchanged" : "";
                output.WriteLine($"  {kind.Stage.Word(), -9}  {reason.Word(), -13}  {nodes}{note}");
            }
            foreach (var cause in staleByStudy[study.Name].SelectMany(status.CausesOf).Distinct())
                output.WriteLine($"  because {cause}");
        }
        output.WriteLine(LastLine(status, stale));
    }

    private static string LastLine(Status status, List<StaleNode> stale)
    {
        if (stale.Count == 0)
            return "Nothing to do.";
        if (status.Scan.WorkOf(Stage.Simulate).Count == 0)
            return "Nothing to simulate.";
        var (seconds, cores) = status.Simulating;
        return $"Simulating would take about {Wording.Duration(seconds)} on {English.Count(cores, "core")}.";
    }

    private static JsonObject ToJson(Status status, List<StaleNode> stale)
    {
        var counted = stale.FindAll(node => node.State.Node.Kind.IsCounted);
        var stages = new JsonObject();
        foreach (var stage in Enum.GetValues<Stage>())
        {
            var pending = counted.Where(node => node.State.Node.Stage == stage).Sum(node => node.Artifacts);
            stages[stage.Word()] = new JsonObject
            {
                ["pending"] = pending,
                ["cached"] = status.Scan.ArtifactsOf(stage).Count,
            };
        }
        return new JsonObject()
        {
            ["stages"] = stages,
            ["seconds"] = JsonField.Number(Math.Round(status.Simulating.Seconds, 3)),
            ["tasks"] = new JsonArray([.. stale.Select(node => ToJson(node, status))]),
        };
    }

    private static JsonObject ToJson(StaleNode stale, Status status)
    {
        var node = stale.State.Node;
        return new JsonObject
        {
            ["experiment"] = stale.State.Study.Name,
            ["stage"] = node.Stage.Word(),
            ["task"] = node.Stage > Stage.Summarize ? node.Name : node.Recipe.Configuration,
            ["reason"] = stale.Reason.Word(),
            ["causes"] = new JsonArray([.. status.CausesOf(stale).Select(cause => (JsonNode)cause)]),
            ["awaits_inputs"] = stale.AwaitsInputs,
        };
    }
}
