using Shortfall.Graph;

namespace Shortfall.Studies.Steps;

/// <summary>How the files of a step are stored: as a frame with a row for each, in the order of their paths.</summary>
public static class StepArtifact
{
    /// <summary>Where a report's folder has the files of its steps, each in a folder of the step's name.</summary>
    public const string ReportFolder = "steps/";

    private const string PathColumn = "path";
    private const string ContentColumn = "content";

    /// <exception cref="InvalidDataException">No step gives such a frame. It may come from a stranger's
    /// archive.</exception>
    public static IEnumerable<OutputFile> FilesIn(Frame artifact)
    {
        if (artifact.Columns is [(PathColumn, string[] paths), (ContentColumn, byte[][] contents)])
        {
            var areDistinct = paths.Distinct(StringComparer.OrdinalIgnoreCase).Count() == paths.Length;
            if (areDistinct && paths.All(Listing.IsInside))
                return paths.Zip(contents, (path, content) => new OutputFile(path, content));
        }
        throw new InvalidDataException("what is stored for a step is not a list of its files");
    }

    internal static Frame Of(IReadOnlyList<OutputFile> files) =>
        new([
            (PathColumn, files.Select(file => file.Path).ToArray()),
            (ContentColumn, files.Select(file => file.Content).ToArray()),
        ]);

    /// <summary>The files with their paths in the report's folder.</summary>
    internal static IEnumerable<OutputFile> ReportFilesOf(StepDefinition step, Frame artifact) =>
        FilesIn(artifact).Select(file => file with { Path = $"{ReportFolder}{step.Name}/{file.Path}" });
}
