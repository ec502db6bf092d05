using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shortfall.Statistics.Numerics;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>
/// A quick stand-in for a <see cref="ModelTail"/>: straight lines between some of its losses, and their error.
/// </summary>
/// <remarks>
/// Each power of two of the hazard is cut into equal cells, so the leading bits of a hazard name its cell. Hazards
/// outside the table get their exact losses.
/// </remarks>
internal sealed class SketchedTail : TailPopulation
{
    // Between these powers of two the model's losses come from one smooth series.
    private const int LeastExponent = -26;
    private const int GreatestExponent = -1;

    // Less than one vector of resamples in fifty has a hazard this many halvings below 1/n.
    private const int HalvingsBelowFirst = 9;

    private const double LargestError = 0.02;

    private readonly ModelTail exact;
    private readonly LaneBuffer nodes;
    private readonly LaneBuffer losses;
    private readonly Line[] lines;
    private readonly int shift;
    private readonly long firstCell;

    // The error of a loss is at most this share of its distance from the origin, which is milder than every loss.
    private double error;
    private double origin;

    /// <param name="depth">How many of a resample's worst values are read.</param>
    public SketchedTail(ModelTail exact, int n, int depth, int resamples)
    {
        this.exact = exact;
        var lowest = Math.Max(Math.ILogB(1.0 / n) - HalvingsBelowFirst, LeastExponent);
        var highest = Math.Max(HighestExponent(n, depth), lowest + 1);

        // Finer cells leave fewer resamples in doubt. The table should still cost a small part of the drawing.
        var affordable = (ulong)depth * (ulong)resamples / 8 / (ulong)(highest - lowest);
        var cellBits = Math.Clamp(BitOperations.Log2(affordable), 3, 7);
        shift = 52 - cellBits;
        firstCell = BitConverter.DoubleToInt64Bits(Math.ScaleB(1, lowest)) >> shift;
        lines = new Line[(highest - lowest) << cellBits];
        nodes = new LaneBuffer(lines.Length + 1);
        losses = new LaneBuffer(lines.Length + 1);
        for (var node = 0; node < nodes.Count; node++)
            nodes.Values[node] = BitConverter.Int64BitsToDouble((firstCell + node) << shift);
        nodes.FillPadding(nodes.Values[^1]);
    }

    public override bool HasTies => false;

    /// <summary>False if the table is of no use for the current fit, so that all losses are exact.</summary>
    public bool IsRough { get; private set; }

    /// <summary>Whether a table can hold the usual hazards, and enough are drawn to pay for it.</summary>
    public static bool Pays(int n, int depth, int resamples) =>
        HighestExponent(n, depth) <= GreatestExponent && (long)depth * resamples >= 1000;

    /// <summary>The most by which a rough loss of this size, or a mean of rough losses, is off.</summary>
    public double ErrorAt(double loss) => error * (loss - origin);

    public override bool Refresh(int depth)
    {
        if (!exact.Refresh(depth))
            return false;
        nodes.Vectors.CopyTo(losses.Vectors);
        exact.Invert(losses.Vectors);
        origin = losses.Values[^1] - exact.Scale;
        error = DrawLines();

        // Far from 0, rounding could make ties among the exact losses that the rough ones lack.
        IsRough = error < LargestError && Math.Abs(origin) < 100 * exact.Scale && exact.Scale is > 1e-100 and < 1e100;
        return true;
    }

    public override void Invert(Span<Lanes> hazards)
    {
        var ends = nodes.Values;
        var isInTable =
            Vector512.GreaterThanOrEqualAll(hazards[0], All(ends[0]))
            && Vector512.LessThanAll(hazards[^1], All(ends[^1]));
        if (IsRough && isInTable)
            FollowLines(MemoryMarshal.Cast<Lanes, double>(hazards));
        else
            exact.Invert(hazards);
    }

    // The k-th smallest hazard is about (k ± √k)/n.
    private static int HighestExponent(int n, int depth) => Math.ILogB((depth + 4 * Math.Sqrt(depth) + 4) / n) + 1;

    /// <returns>
    /// The largest relative error of lines twice as long, at their middles. That is four times the error of the lines
    /// themselves.
    /// </returns>
    private double DrawLines()
    {
        var x = nodes.Values;
        var y = losses.Values;
        var largest = 1e-9;
        for (var cell = 0; cell < lines.Length; cell += 2)
        {
            var perWidth = 1 / (x[cell + 1] - x[cell]);
            lines[cell] = Line.Through(x[cell], y[cell], slope: (y[cell + 1] - y[cell]) * perWidth);
            lines[cell + 1] = Line.Through(x[cell + 1], y[cell + 1], slope: (y[cell + 2] - y[cell + 1]) * perWidth);
            var miss = Math.Abs((y[cell] + y[cell + 2]) / 2 - y[cell + 1]) / (y[cell + 2] - origin);
            largest = Math.Max(largest, miss);
        }

        return largest;
    }

    [MethodImpl(HotLoop)]
    private void FollowLines(Span<double> values)
    {
        var table = lines;
        var cellShift = shift;
        var first = firstCell;
        var bits = MemoryMarshal.Cast<double, long>(values)[..values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            ref readonly var line = ref table[(bits[i] >> cellShift) - first];
            values[i] = Math.FusedMultiplyAdd(values[i], line.Slope, line.Intercept);
        }
    }

    private readonly record struct Line(double Slope, double Intercept)
    {
        public static Line Through(double x, double y, double slope) => new(slope, y - slope * x);
    }
}
