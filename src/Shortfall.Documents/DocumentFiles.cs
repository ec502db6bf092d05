using Shortfall.Documents.Tables;
using Shortfall.Documents.Templates;

namespace Shortfall.Documents;

/// <summary>The files of a document's folder, and their names.</summary>
public static class DocumentFiles
{
    /// <summary>The page to which a command points its user.</summary>
    public const string Html = "report.html";

    private const string Results = "results.csv";
    private const string Values = "values.tex";
    private const string ValuesAsJson = "values.json";

    // Each is written by the template of the same name.
    private static readonly string[] Pages = ["report.md", Html, "report.tex"];

    /// <summary>The files that every document has.</summary>
    public static IReadOnlyList<string> CommonNames => [Results, .. Pages, Values, ValuesAsJson];

    /// <summary>The formats that <see cref="Document.Fragments"/> may name.</summary>
    public static IReadOnlyList<string> FragmentFormats => ["tex", "md", "csv"];

    /// <param name="templates">By default the built-in ones.</param>
    public static IReadOnlyList<OutputFile> Of(Document document, TemplateSet? templates = null)
    {
        var view = new DocumentView(document);
        var renderer = new Renderer(templates ?? new TemplateSet(folder: null));
        OutputFile Render(string path, string template, object model) =>
            OutputFile.OfText(path, renderer.Render(template, model));

        OutputFile Fragment(TableView table, string format)
        {
            var text = format == "csv" ? table.ToCsv() : renderer.Render($"table.{format}", table.AsFragment());
            return OutputFile.OfText($"tables/{table.Name}.{format}", text);
        }

        return
        [
            OutputFile.OfText(Results, document.Csv),
            .. Pages.Select(page => Render(page, template: page, view)),
            Render(Values, template: Values, view.Values),
            OutputFile.OfText(ValuesAsJson, ValuesJson.Of(view.Values)),
            .. view.AllTables.SelectMany(_ => document.Fragments, Fragment),
            .. view.Figures.Select(figure => Render(figure.PathIn("tex"), $"{figure.Template}.tex", figure)),
            .. view.Figures.SelectMany(figure => figure.Images()),
        ];
    }
}
