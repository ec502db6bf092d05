using CsCheck;
using Shortfall.Documents.Figures;

namespace Shortfall.Documents.Tests.Figures;

public sealed class ScaleTests
{
    [Fact]
    public void A_line_is_cut_where_it_leaves_the_panel_and_where_a_value_is_missing()
    {
        Point[] line =
        [
            new(0, 0.5),
            new(0.2, 0.5),
            new(0.4, 1e300),
            new(0.6, 0.5),
            new(0.7, double.NaN),
            new(0.8, 0.1),
            new(0.9, 0.2),
            new(1, 0.3),
        ];
        var unit = new Scale(0, 1, false);
        var paths = Clipping.Apply([new(LayerStyle.Line, Pen.Reference, [line])], unit, unit)[0].Paths;
        Assert.Equal([3, 2, 2], paths.Select(path => path.Count));
        Assert.Equal(1.02, paths.SelectMany(path => path).Max(point => point.Y), 1e-9);
    }

    [Fact]
    public void A_missing_value_leaves_a_gap_on_a_logarithmic_scale_too()
    {
        Point[] line = [new(1, 2), new(2, 3), new(3, double.NaN), new(4, 2), new(5, 3)];
        var paths = Clipping
            .Apply([new(LayerStyle.Line, Pen.Reference, [line])], new(0, 6, false), new(1, 10, true))[0]
            .Paths;
        Assert.Equal([2, 2], paths.Select(path => path.Count));
    }

    [Fact]
    public void Any_range_gets_distinct_ticks_inside_it() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Double[-1, 1], Gen.Int[-30, 30], Gen.Int[-30, 30], Gen.Bool)
            .ForAll(2000, range =>
            {
                var (first, second, low, high, log) = range;
                var scale = Scale
                    .Over([first * Math.Pow(10, low), second * Math.Pow(10, high)], log)
                    .WithTicks(_ => 0.15, []);
                Assert.True(scale.Ticks.Count >= 2, $"{scale}");
                Assert.All(scale.Ticks, tick => Assert.InRange(scale.Position(tick.Value), -1e-9, 1 + 1e-9));
                Assert.Distinct(scale.Ticks.Select(tick => tick.Label.ToString()));
            });
}
