using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Cli.Runs;
using Shortfall.Documents.Text;
using Shortfall.Graph.Planning;
using Shortfall.Graph;
using Shortfall.Graph.Running;
using Shortfall.Graph.Scanning;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall status</c>: prints the <see cref="DryRun"/> of the manifests.</summary>
internal static class StatusCommand
{
    private const int Examples = 2;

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
            var jobs = options.JobsOf(arguments);
            var experiments = options.Load(terminal, arguments).Experiments;
            var store = options.StoreOf(terminal, arguments);
            var dryRun = new DryRun(experiments, store, options.OutOf(terminal, arguments));
            foreach (var file in store.Damaged)
                terminal.Warn($"{store.PathOf(file.Path)} is damaged");

            var slowness = dryRun.Chunks.Count > 0 ? new MachineSpeed(store).Slowness() : 1;
            var seconds = TimeEstimate.Of(dryRun.Chunks, jobs, slowness).Seconds;
            if (arguments.WantsJson())
                terminal.WriteJson(ToJson(dryRun, seconds));
            else
                Print(terminal.Out, experiments, dryRun, seconds, jobs);
        });
        return command;
    }

    private static void Print(
        TextWriter output,
        IReadOnlyList<Experiment> experiments,
        DryRun dryRun,
        double seconds,
        int jobs
    )
    {
        var tasks = dryRun.Tasks.ToLookup(task => task.Experiment.Name);
        foreach (var name in experiments.Select(experiment => experiment.Name))
        {
            output.WriteLine(tasks.Contains(name) ? name : $"{name}: up to date");
            foreach (var group in tasks[name].GroupBy(task => (task.Stage, task.Reason, task.AwaitsInputs)))
            {
                var (stage, reason, awaitsInputs) = group.Key;
                var mayBeSpared = awaitsInputs && reason is Reason.Code or Reason.Data or Reason.Damaged;
                var note = mayBeSpared ? ", unless the inputs come out unchanged" : "";
                output.WriteLine($"  {stage.Word(), -9}  {reason.Word(), -13}  {Describe(stage, [.. group])}{note}");
            }
        }

        if (dryRun.Tasks.Count == 0)
        {
            output.WriteLine("Nothing to do.");
        }
        else if (dryRun.Chunks.Count == 0)
        {
            output.WriteLine("Nothing to simulate.");
        }
        else
        {
            output.WriteLine(
                $"Simulating would take about {Wording.Duration(seconds)} on {English.Count(jobs, "core")}."
            );
        }
    }

    private static string Describe(Stage stage, List<StaleTask> tasks)
    {
        var names = tasks.Select(task => task.Name).Distinct().ToList();
        var examples = string.Join(", ", names.Take(Examples));
        if (names.Count > Examples)
            examples += $" and {names.Count - Examples:N0} more";
        return stage switch
        {
            Stage.Simulate => $"{English.Count(tasks.Count, "series", "series")} of {examples}",
            Stage.Summarize => English.Count(tasks.Count, "summary", "summaries"),
            _ => "the report",
        };
    }

    private static JsonObject ToJson(DryRun dryRun, double seconds)
    {
        var stages = new JsonObject();
        foreach (var stage in Enum.GetValues<Stage>())
        {
            var pending = dryRun.Tasks.Where(task => task.Stage == stage).Sum(task => task.Artifacts);
            stages[stage.Word()] = new JsonObject { ["pending"] = pending, ["cached"] = dryRun.Cached(stage) };
        }

        return new JsonObject()
        {
            ["stages"] = stages,
            ["seconds"] = JsonField.Number(Math.Round(seconds, 3)),
            ["tasks"] = new JsonArray([
                .. dryRun.Tasks.Select(task => new JsonObject
                {
                    ["experiment"] = task.Experiment.Name,
                    ["stage"] = task.Stage.Word(),
                    ["task"] = task.Stage == Stage.Render ? task.Name : task.Recipe.Configuration,
                    ["reason"] = task.Reason.Word(),
                    ["awaits_inputs"] = task.AwaitsInputs,
                }),
            ]),
        };
    }
}
