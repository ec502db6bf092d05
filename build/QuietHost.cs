using System.Reflection;
using System.Text.RegularExpressions;
using Nuke.Common;
using Nuke.Common.CI;
using Nuke.Common.Utilities;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Shortfall.Build;

/// <summary>
/// Leaves the terminal to the programs that the targets run: no banners and no stack traces, only a last table.
/// It poses as a build server because Nuke then keeps no log file, on which two builds in one checkout would collide.
/// </summary>
internal sealed partial class QuietHost : Host, IBuildServer
{
    private INukeBuild? finishedBuild;

    public string? Branch => null;

    public string? Commit => null;

    /// <summary>From now on, a target that fails prints one line and sets the exit code.</summary>
    public static void ReportFailures(Action<int> setExitCode) =>
        Log.Logger = new LoggerConfiguration()
            .MinimumLevel.Error()
            .WriteTo.Sink(new FailureSink(setExitCode))
            .CreateLogger();

    /// <summary>Nuke's table, on standard error so that standard output holds only results.</summary>
    public void WriteTableOfTargets()
    {
        if (finishedBuild is null)
            return;
        using var table = new StringWriter();
        var output = Console.Out;
        Console.SetOut(table);
        base.WriteTargetOutcome(finishedBuild);
        Console.SetOut(output);

        // Nuke pads with zero-width and no-break spaces, and writes colours even into a file.
        var text = table.ToString().Replace("\u200B", "", StringComparison.Ordinal).Replace('\u00A0', ' ');
        if (Console.IsErrorRedirected && text.Contains('\e'))
            text = ColourCodes().Replace(text, "");
        Console.Error.Write(text);
    }

    protected override IDisposable WriteBlock(string text) => DelegateDisposable.CreateBracket();

    protected override void WriteErrorsAndWarnings() { }

    // Nuke also calls this on Ctrl-C, while the command is still stopping, so the table is written later.
    protected override void WriteTargetOutcome(INukeBuild build) => finishedBuild = build;

    protected override void WriteBuildOutcome(INukeBuild build) { }

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex ColourCodes();

    private sealed class FailureSink(Action<int> setExitCode) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            var cause = logEvent.Exception;
            while (cause is AggregateException or TargetInvocationException)
                cause = cause.InnerException;
            var (exitCode, message) = cause switch
            {
                null => (BuildFailure.Failed, logEvent.MessageTemplate.Text),
                BuildFailure failure => (failure.ExitCode, failure.Message),
                _ => Pipeline.Printing.ExitCode.Of(cause)
                    ?? (BuildFailure.Failed, $"this is a bug in Shortfall: {cause}"),
            };
            if (message.Length > 0)
                Pipeline.Printing.Terminal.OfProcess().Error.WriteLine($"error: {message}");
            setExitCode(exitCode);
        }
    }
}
