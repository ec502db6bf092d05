using Shortfall.Reports.Figures;
using Shortfall.Reports.Tables;
using Shortfall.Reports.Templates;
using Shortfall.Reports.Text;

namespace Shortfall.Reports.Standalone;

/// <summary>
/// A report that comes from no study, such as one about a user's file. Its properties are in reading order, and it is
/// written by the templates of a study's report. Tables and figures need distinct names that are safe in a path.
/// </summary>
internal sealed record StandaloneReport
{
    /// <summary>A plain word, such as "estimate". It starts the LaTeX labels.</summary>
    public required string Name { get; init; }

    public required Phrase Title { get; init; }

    public required Phrase Headline { get; init; }

    /// <summary>Sentences under the headline.</summary>
    public IReadOnlyList<Phrase> Details { get; init; } = [];

    /// <summary>The tables that stand before the figures.</summary>
    public IReadOnlyList<ReportTable> LeadingTables { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public IReadOnlyList<ReportTable> Tables { get; init; } = [];

    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>The last table, which explains the methods.</summary>
    public required ReportTable Methods { get; init; }

    /// <summary>The text of results.csv, to which the report links.</summary>
    public required string Csv { get; init; }

    /// <summary>Every file of the report's folder, for <see cref="ReportFolder.Write"/>.</summary>
    public IReadOnlyList<OutputFile> Files()
    {
        var view = new StandaloneView(this);
        var renderer = new Renderer(new TemplateSet(folder: null));
        OutputFile Render(string path, string template, object model) =>
            OutputFile.OfText(path, renderer.Render(template, model));

        string[] pages = ["report.md", "report.html", "report.tex"];
        return
        [
            OutputFile.OfText("results.csv", Csv),
            .. pages.Select(page => Render(page, page, view)),
            Render("values.tex", "values.tex", Array.Empty<Quote>()),
            .. view.AllTables.Select(table => Render($"tables/{table.Name}.tex", "table.tex", table)),
            .. view.Figures.Select(figure => Render($"figures/{figure.Name}.tex", "figure.tex", figure)),
            .. view.Figures.Select(figure => OutputFile.OfText($"figures/{figure.Name}.svg", figure.SvgFile)),
        ];
    }
}
