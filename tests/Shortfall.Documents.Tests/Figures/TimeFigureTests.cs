using Shortfall.Documents.Figures;

namespace Shortfall.Documents.Tests.Figures;

public sealed class TimeFigureTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_long_series_is_thinned_and_keeps_its_extremes(bool isMarked)
    {
        var values = Enumerable.Range(0, 300_000).Select(i => Math.Sin(i)).ToArray();
        values[123_456] = -9;
        values[123_457] = 7;
        values[0] = double.NaN;
        var trace = new Trace("x", TimeFigure.Background, values, isMarked ? LayerStyle.Markers : LayerStyle.Line);
        var figure = (Drawing)new TimeFigure(dates: null).Draw("series", "Caption.", "Value", [trace]);

        var points = figure.Panels[0].Layers[0].Paths.SelectMany(path => path).ToList();
        Assert.InRange(points.Count, 500, 1000);
        Assert.Equal(-9, points.Min(point => point.Y), 1e-9);
        Assert.Equal(7, points.Max(point => point.Y), 1e-9);
        Assert.Equal(123_457, points.MinBy(point => point.Y).X, 1e-6);
    }

    [Theory]
    [InlineData("2000-06-01", "2004-06-01", "2002-01")]
    [InlineData("1926-07-01", "2024-01-01", "1980")]
    [InlineData("2024-03-01", "2024-03-06", "2024-03-04")]
    [InlineData("2024-03-01 09:30", "2024-03-01 16:00", "03-01 12:00")]
    [InlineData("0001-01-01", "9999-12-31", "5000")]
    public void Ticks_are_round_dates(string first, string last, string label)
    {
        var figure = Draw([Parse(first), Parse(last)]);
        Assert.Contains(label, figure.Panels[0].X.Ticks.Select(tick => tick.Label.ToString()));
    }

    [Fact]
    public void A_tick_stands_at_its_date()
    {
        var ticks = Draw([Parse("2023-12-01"), Parse("2024-06-01")]).Panels[0].X.Ticks;
        Assert.Equal(31 + 31 + 29, ticks.Single(tick => tick.Label.ToString() == "2024-03").Value);
    }

    private static DateTime Parse(string date) =>
        DateTime.Parse(date, System.Globalization.CultureInfo.InvariantCulture);

    private static Drawing Draw(DateTime[] dates) =>
        (Drawing)
            new TimeFigure(dates).Draw("series", "Caption.", "Value", [new Trace("x", TimeFigure.Background, [1, 2])]);
}
