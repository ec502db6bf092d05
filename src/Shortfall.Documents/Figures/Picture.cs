using System.Text.RegularExpressions;
using Shortfall.Documents.Text;

namespace Shortfall.Documents.Figures;

/// <summary>
/// A figure that another program has drawn. A page refers to its file, and never takes in its content, which could hold
/// a script.
/// </summary>
/// <param name="Files">The same picture in one or more formats. They are in the document's folder already.</param>
public sealed record Picture(string Name, Phrase Caption, IReadOnlyList<OutputFile> Files) : Figure(Name, Caption)
{
    public static bool IsFile(string path) => FormatOf(path) is "svg" or "png" or "pdf";

    internal static string FormatOf(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant();

    internal override FigureView View(int number, string label) => new PictureView(this, number, label);
}

/// <summary>A picture as templates see it. Its paths need no escaping in any format.</summary>
internal sealed partial class PictureView(Picture picture, int number, string label)
    : FigureView(picture, number, label)
{
    /// <summary>The path of the file that a browser can show, if there is one.</summary>
    public string? Web => PathOf("svg") ?? PathOf("png");

    /// <summary>The same for LaTeX.</summary>
    public string? Print => PathOf("pdf") ?? PathOf("png");

    internal override string Template => "picture";

    [GeneratedRegex(@"\A[A-Za-z0-9_/-]+\.[a-z]+\z")]
    private static partial Regex PlainPath { get; }

    /// <summary>A file whose own path is not plain is shown through a copy.</summary>
    internal override IEnumerable<OutputFile> Images() =>
        picture
            .Files.Where(file => ShownPathOf(file) != file.Path)
            .Select(file => file with { Path = ShownPathOf(file) });

    private string? PathOf(string format) =>
        picture.Files.Where(file => Picture.FormatOf(file.Path) == format).Select(ShownPathOf).FirstOrDefault();

    private string ShownPathOf(OutputFile file) =>
        PlainPath.IsMatch(file.Path) ? file.Path : PathIn(Picture.FormatOf(file.Path));
}
