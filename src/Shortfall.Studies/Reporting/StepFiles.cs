using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Studies.Reporting.Tables;

namespace Shortfall.Studies.Reporting;

/// <summary>
/// The tables and figures that the files of steps become. Each file's path is <c>steps/STEP/...</c>, and its table or
/// figure is named after the step and the file.
/// </summary>
internal static class StepFiles
{
    public static IEnumerable<Table> Tables(IEnumerable<OutputFile> files) =>
        files
            .Where(file => file.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            .Select(file => CsvTable.Of(file, NameOf(file), CaptionOf([file])))
            .OfType<Table>();

    /// <summary>Files that differ only in their extensions are one picture.</summary>
    public static IEnumerable<Figure> Figures(IEnumerable<OutputFile> files) =>
        files
            .Where(file => Picture.IsFile(file.Path))
            .GroupBy(file => Path.ChangeExtension(file.Path, extension: null))
            .Select(formats => new Picture(NameOf(formats.First()), CaptionOf([.. formats]), [.. formats]));

    private static string NameOf(OutputFile file) => Path.ChangeExtension(file.Path, extension: null).Split('/', 2)[1];

    private static Phrase CaptionOf(IReadOnlyList<OutputFile> files)
    {
        var step = files[0].Path.Split('/')[1];
        var names = files.Select(file => Phrase.Of(file.Path.Split('/', 3)[2], Face.Code));
        return $"From the step {step}: " + Phrase.List([.. names]) + ".";
    }
}
