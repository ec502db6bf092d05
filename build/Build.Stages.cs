using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.Execution;
using Nuke.Common.Utilities.Collections;
using Shortfall.Graph;
using Shortfall.Graph.Slurm;
using Shortfall.Pipeline.Running;
using ExitCodes = Shortfall.Pipeline.Printing.ExitCode;
using Terminal = Shortfall.Pipeline.Printing.Terminal;

namespace Shortfall.Build;

// The targets that take the studies from manifest to report. Nuke orders the stages; within each, the engine orders the
// work. They share one run, so the manifests are read once.
internal sealed partial class Build
{
    private const string FailedNote = "Failed";

    private static readonly Dictionary<Stage, string> StageTargets = new()
    {
        [Stage.Simulate] = nameof(Simulate),
        [Stage.Summarize] = nameof(Summarize),
        [Stage.Steps] = nameof(Steps),
        [Stage.Render] = nameof(Report),
    };

    private static Run? run;
    private static bool hasReadManifests;

    [Description("Checks the manifests and the files that they name, and plans the run.")]
    public Target Validate =>
        target =>
            target
                .DependsOn(Compile)
                .Executes(() =>
                {
                    run = PlanRun();
                    ReportSummary(notes => notes.AddPair("Manifests", run.Workspace.Studies.Count));
                    if (IsLast(stage: null))
                        new RunOutput(run, until: null).WriteText();
                });

    [Description("Computes the replications that the store lacks.")]
    public Target Simulate => target => Runs(Stage.Simulate, target).DependsOn(Validate);

    [Description("Reduces replications to results with their Monte Carlo errors.")]
    public Target Summarize => target => Runs(Stage.Summarize, target).DependsOn(Simulate);

    [Description("Runs the manifests' own steps, in R or Python.")]
    public Target Steps => target => Runs(Stage.Steps, target).DependsOn(Summarize);

    [Description("Renders tables and figures into reports/.")]
    public Target Report => target => Runs(Stage.Render, target).DependsOn(Steps);

    private ITargetDefinition Runs(Stage stage, ITargetDefinition target) =>
        target.OnlyWhenDynamic(() => !EndsAsUpToDate(stage)).Executes(() => RunStage(stage));

    private Run PlanRun()
    {
        var terminal = Terminal.OfProcess() with { Folder = RootDirectory };
        var options = new RunOptions(terminal)
        {
            Manifests = Manifests,
            Preset = Preset,
            Jobs = Jobs is null ? null : WholeNumber("--jobs", Jobs),
            Force = Force,
            Shard = Shard,
            Executor = Executor,
            Slurm = new SlurmResources(SlurmPartition.Name, Account, Time, Memory),
            Command = [Cli],
        };
        hasReadManifests = true;
        return new Run(options);
    }

    private static int WholeNumber(string option, string text) =>
        int.TryParse(text, out var number)
            ? number
            : throw new InputException($"{option} needs a number, not '{text}'");

    /// <summary>The last stage's target must run if a study has failed, so that it can fail the build.</summary>
    private bool EndsAsUpToDate(Stage stage)
    {
        try
        {
            if (run is null || run.HasWork(stage) || (IsLast(stage) && run.Failures.Count > 0))
                return false;
        }
        catch (Exception exception) when (ExitCodes.Of(exception) is not null)
        {
            // The target meets the same error, and reports it.
            return false;
        }
        Conclude(run, stage);
        return true;
    }

    /// <summary>Only the last stage's target throws for a failed study, so that the other studies go on.</summary>
    private void RunStage(Stage stage)
    {
        // There is no plan yet if --skip has left out Validate.
        run ??= PlanRun();
        run.Through(stage);

        var exitCode = Conclude(run, stage);
        if (exitCode != ExitCodes.Done)
            throw new BuildFailure(message: "", exitCode);
    }

    /// <summary>Notes a stage's counts in Nuke's table. After the last stage, prints what the command would.</summary>
    /// <returns>The exit code so far.</returns>
    private int Conclude(Run finished, Stage stage)
    {
        if (stage <= finished.LastStage)
        {
            var counts = finished.CountsOf(stage);
            var notes = TargetOf(stage)!.SummaryInformation;
            notes["Ran"] = $"{counts.Ran}";
            notes["Cached"] = $"{counts.Cached}";
            if (counts.Failed > 0)
                notes[FailedNote] = $"{counts.Failed}";
        }
        if (!IsLast(stage))
            return ExitCodes.Done;

        var output = new RunOutput(finished, stage);
        output.WriteText();
        return output.WriteFailures();
    }

    /// <summary>Whether no later stage's target is to run.</summary>
    /// <param name="stage">Null for Validate.</param>
    private bool IsLast(Stage? stage) =>
        StageTargets
            .Keys.Where(later => stage is null || later > stage)
            .All(later => TargetOf(later)?.Status != ExecutionStatus.Scheduled);

    private ExecutableTarget? TargetOf(Stage stage) =>
        ExecutionPlan.FirstOrDefault(target => target.Name == StageTargets[stage]);

    /// <summary>
    /// Nuke notes a skipped target's condition as source code, and a failed target's type of exception. It takes a
    /// target that has not thrown for a success, even if some of its work has failed.
    /// </summary>
    private void RewordTable()
    {
        var beyondShard = StageTargets.Where(each => each.Key > run?.LastStage).Select(each => each.Value).ToList();
        foreach (var target in ExecutionPlan)
        {
            var notes = target.SummaryInformation;
            if (notes.ContainsKey(FailedNote))
                target.Status = ExecutionStatus.Failed;
            foreach (var exception in notes.Keys.Where(IsTypeOfException).ToList())
                notes.Remove(exception);
            if (notes.Remove("OnlyWhen"))
                notes["Skipped"] = beyondShard.Contains(target.Name) ? "a shard ends with the summaries" : "up to date";
        }

        static bool IsTypeOfException(string note) =>
            note is nameof(BuildFailure) || note.EndsWith(nameof(Exception), StringComparison.Ordinal);
    }
}
