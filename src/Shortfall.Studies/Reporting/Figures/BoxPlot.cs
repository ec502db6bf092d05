using Shortfall.Documents.Figures;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>One box of a box plot.</summary>
/// <param name="Row">The position of its category on the vertical axis.</param>
/// <param name="Quantiles">At 2.5%, 25%, 50%, 75% and 97.5%.</param>
internal sealed record Box(int Row, IReadOnlyList<double> Quantiles, IEnumerable<double> Truths);

/// <summary>Boxes that lie on their side, so that their labels can be read.</summary>
internal static class BoxPlot
{
    /// <param name="offset">How far this series lies from the middle of each row.</param>
    /// <param name="halfHeight">Half the height of a box.</param>
    public static IEnumerable<Layer> Layers(IEnumerable<Box> boxes, Pen pen, double offset, double halfHeight)
    {
        List<Point[]> bodies = [];
        List<Point[]> strokes = [];
        foreach (var box in boxes)
        {
            if (box.Quantiles.Count != 5)
                continue;
            var lowWhisker = box.Quantiles[0];
            var left = box.Quantiles[1];
            var median = box.Quantiles[2];
            var right = box.Quantiles[3];
            var highWhisker = box.Quantiles[4];
            var bottom = box.Row + offset - halfHeight;
            var middle = box.Row + offset;
            var top = box.Row + offset + halfHeight;
            bodies.Add([new(left, bottom), new(right, bottom), new(right, top), new(left, top), new(left, bottom)]);
            strokes.Add([new(lowWhisker, middle), new(left, middle)]);
            strokes.Add([new(right, middle), new(highWhisker, middle)]);
            strokes.Add([new(median, bottom), new(median, top)]);
        }

        return
        [
            new(LayerStyle.Area, pen.Faint(), bodies),
            new(LayerStyle.Line, pen with { Width = 1.2 }, [.. bodies, .. strokes]),
        ];
    }

    /// <summary>One line if all boxes share their true value, else a stroke across each row.</summary>
    public static Layer Truths(IEnumerable<Box> boxes)
    {
        var marks = boxes.SelectMany(box => box.Truths, (box, truth) => new Point(truth, box.Row)).Distinct().ToList();
        var strokes = marks.ConvertAll(mark =>
            new Point[] { new Point(mark.X, mark.Y - 0.5), new Point(mark.X, mark.Y + 0.5) }
        );
        return marks.DistinctBy(mark => mark.X).Count() == 1
            ? Layer.Vertical(marks[0].X, Pen.Reference)
            : new Layer(LayerStyle.Line, Pen.Reference, strokes);
    }
}
