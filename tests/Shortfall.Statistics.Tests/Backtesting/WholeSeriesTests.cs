using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Backtesting.Simulation;
using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Tests.Backtesting;

public class WholeSeriesTests
{
    [Theory]
    [InlineData(false, Tail.Lower)]
    [InlineData(false, Tail.Upper)]
    [InlineData(true, Tail.Lower)]
    [InlineData(true, Tail.Upper)]
    public void Every_day_follows_its_forecast_and_has_its_own_pit(bool isDaily, Tail tail)
    {
        const int Days = 21;
        const int Series = 500;
        var level = new Level(0.9m);
        var shape = Catalog.Distribution("noncentral-t(df=6,noncentrality=1)");
        var mirror = -tail.Sign();
        var record = new BacktestRecord(Days, level, BacktestInputs.ExpectedShortfall);
        for (var scale = 1; scale <= Days; scale++)
        {
            var valueAtRisk = mirror * scale * shape.ValueAtRisk(level, tail);
            record.Add(
                new BacktestDay(Realised: 0, valueAtRisk, mirror * scale * shape.ExpectedShortfall(level, tail))
            );
        }
        ExcessLaw law = isDaily
            ? new DailyShapeLaw([.. Enumerable.Repeat(shape, Days)], level, tail)
            : new CommonShapeLaw(shape, level, tail);
        var sampler = new BacktestSimulator(record, Series, StreamKey.Of(seed: 1, "test"), law).WholeSeries();

        List<double> all = [];
        var values = new double[Days];
        var pits = new double[Days];
        for (var series = 0; series < Series; series++)
        {
            sampler.Draw(values, pits);
            for (var day = 0; day < Days; day++)
                Assert.Equal(shape.Probability(mirror * values[day] / (day + 1), tail), pits[day], tolerance: 1e-5);
            all.AddRange(pits);
        }

        // Kolmogorov's distance from the uniform, and its critical value at 0.1%.
        var distance = all.Order().Select((pit, rank) => Math.Abs(pit - (rank + 0.5) / all.Count)).Max();
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(all.Count));
    }
}
