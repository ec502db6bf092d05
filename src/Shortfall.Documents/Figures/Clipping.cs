namespace Shortfall.Documents.Figures;

/// <summary>
/// Cuts layers to their panel, since TeX overflows on a point far outside it, and drops the points that no eye would
/// miss.
/// </summary>
internal static class Clipping
{
    // As shares of the panel.
    private const double Overshoot = 0.02;
    private const double Invisible = 0.001;

    public static List<Layer> Apply(IEnumerable<Layer> layers, Scale x, Scale y) =>
        [.. layers.Select(layer => Clip(layer, x, y)).Where(layer => layer.Paths.Count > 0)];

    /// <summary>
    /// Clips in positions, which run from 0 to 1 across the panel, and turns those back into the data's units.
    /// </summary>
    private static Layer Clip(Layer layer, Scale x, Scale y)
    {
        Point ToPosition(Point value) => new Point(Bounded(x.Position(value.X)), Bounded(y.Position(value.Y)));
        Point ToValue(Point position) => new Point(x.ValueAt(position.X), y.ValueAt(position.Y));

        var paths = layer
            .Paths.SelectMany(path => ClipPath(layer.Style, [.. path.Select(ToPosition)]))
            .Where(path => path.Count > 0)
            .Select(path => path.ConvertAll(ToValue));
        return layer with { Paths = [.. paths] };
    }

    private static IEnumerable<List<Point>> ClipPath(LayerStyle style, List<Point> positions)
    {
        if (style == LayerStyle.Line)
            return StretchesInside(positions).Select(Simplify);

        var known = positions.FindAll(point => !double.IsNaN(point.X + point.Y));
        if (style == LayerStyle.Area)
            return [Simplify(known.ConvertAll(point => new Point(Clamp(point.X), Clamp(point.Y))))];
        return [known.FindAll(point => point.X is >= 0 and <= 1 && point.Y is >= 0 and <= 1)];
    }

    private static double Bounded(double position) => Math.Clamp(position, -1e3, 1e3);

    private static double Clamp(double position) => Math.Clamp(position, -Overshoot, 1 + Overshoot);

    /// <summary>The stretches of a line within the panel. A missing value breaks the line.</summary>
    private static IEnumerable<List<Point>> StretchesInside(List<Point> line)
    {
        var stretch = new List<Point>();
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            var across = Within(from.X, to.X);
            var up = Within(from.Y, to.Y);
            var enter = Math.Max(across.Enter, up.Enter);
            var leave = Math.Min(across.Leave, up.Leave);
            var isVisible = enter <= leave;
            if (isVisible)
            {
                if (stretch.Count == 0)
                    stretch.Add(Between(from, to, enter));
                stretch.Add(Between(from, to, leave));
            }

            var endsInside = isVisible && leave == 1;
            if (endsInside)
                continue;
            yield return stretch;
            stretch = [];
        }

        yield return stretch;
    }

    /// <summary>The part of the way between two positions that lies within the panel.</summary>
    private static (double Enter, double Leave) Within(double from, double to)
    {
        if (from == to)
            return from == Clamp(from) ? (0, 1) : (1, 0);
        var low = (-Overshoot - from) / (to - from);
        var high = (1 + Overshoot - from) / (to - from);
        return (Math.Max(0, Math.Min(low, high)), Math.Min(1, Math.Max(low, high)));
    }

    private static Point Between(Point from, Point to, double share) =>
        new Point(from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y)));

    /// <summary>Drops the points that lie on the straight line between the points that are kept.</summary>
    private static List<Point> Simplify(List<Point> path)
    {
        var kept = new List<Point>();
        var lastKept = 0;
        for (var index = 0; index < path.Count; index++)
        {
            var isEnd = index == 0 || index == path.Count - 1;
            if (!isEnd && IsStraight(path, first: lastKept, last: index + 1))
                continue;
            kept.Add(path[index]);
            lastKept = index;
        }

        return kept;
    }

    private static bool IsStraight(List<Point> path, int first, int last)
    {
        var between = path[(first + 1)..last];
        return between.TrueForAll(point => DistanceToSegment(point, path[first], path[last]) < Invisible);
    }

    /// <summary>The horizontal plus the vertical distance to the segment's nearest point.</summary>
    private static double DistanceToSegment(Point point, Point from, Point to)
    {
        var dx = to.X - from.X;
        var dy = to.Y - from.Y;
        var projection = (((point.X - from.X) * dx) + ((point.Y - from.Y) * dy)) / ((dx * dx) + (dy * dy));
        var nearest = Between(from, to, Math.Clamp(projection, 0, 1));
        return Math.Abs(nearest.X - point.X) + Math.Abs(nearest.Y - point.Y);
    }
}
