using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Scanning;

namespace Shortfall.Pipeline.Printing;

/// <summary>How the commands write stages, reasons and quantities.</summary>
public static class Wording
{
    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;
    private const double Year = 365.25 * Day;

    public static string Word(this Stage stage) => stage.ToString().ToLowerInvariant();

    public static string Word(this Reason reason) => reason.ToString().ToLowerInvariant();

    /// <summary>The index of the reports is the one study without a name.</summary>
    public static string Label(this StudyGraph study) => study.Name.Length > 0 ? study.Name : "index";

    public static string Duration(double seconds) =>
        Math.Round(seconds) switch
        {
            < 1 => "1 s",
            < 100 => $"{Math.Round(seconds)} s",
            < 100 * Minute => $"{seconds / Minute:F0} min",
            < 2 * Day => $"{seconds / Hour:N1} h",
            < Year => $"{seconds / Day:N0} days",
            _ => $"{seconds / Year:N1} years",
        };

    public static string Size(long bytes) =>
        bytes switch
        {
            < 1_000_000 => $"{bytes / 1e3:F1} kB",
            < 1_000_000_000 => $"{bytes / 1e6:F1} MB",
            _ => $"{bytes / 1e9:N1} GB",
        };
}
