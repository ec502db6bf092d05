using Shortfall.Documents.Figures;
using Shortfall.Documents.Text;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>Draws the figures of one report, which share their pens.</summary>
internal sealed class StudyFigures(StudyResults study, IReadOnlyDictionary<LabelTarget, Phrase>? labels = null)
{
    private readonly Palette palette = new(study.Outline);

    /// <summary>Null if the figure would be empty.</summary>
    public Sketch? Of(FigureLayout figure, Phrase? caption)
    {
        var placed = figure.Series.Concat(figure.Panels).Append(figure.X).OfType<string>();
        var shown = Selection.Of(study, figure.Where, placed, order: []);
        var dimensions = new Dimensions(shown.Outline, labels);
        var metrics = new MetricFigures(shown, dimensions, palette);
        var curves = new CurveFigures(shown, dimensions, palette);
        return figure.Type switch
        {
            FigureType.Histogram => curves.Histogram(figure, caption),
            FigureType.Box => curves.Box(figure, caption),
            FigureType.Zip => curves.Zip(figure, caption),
            FigureType.Null => curves.Null(figure, caption),
            FigureType.Density => metrics.Density(figure, caption),
            _ => metrics.Line(figure, caption),
        };
    }
}
