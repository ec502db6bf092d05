using Shortfall.Graph.Running;

namespace Shortfall.Pipeline.Printing;

/// <summary>Tells the user which studies have failed.</summary>
public static class Failures
{
    /// <summary>Prints them, and returns the exit code.</summary>
    public static int Print(Terminal terminal, IReadOnlyList<StudyFailure> failures)
    {
        foreach (var failure in failures)
            terminal.Error.WriteLine($"error: {Describe(failure)}");
        if (failures.Count == 0)
            return ExitCode.Done;
        return failures.All(failure => failure.IsBadInput) ? ExitCode.BadInput : ExitCode.Failed;
    }

    public static string Describe(StudyFailure failure)
    {
        var explanation = ExitCode.Of(failure.Cause)?.Message ?? failure.Cause.ToString();
        return $"{failure.Study.Label()}: could not {failure.Node.Action}: {explanation}";
    }
}
