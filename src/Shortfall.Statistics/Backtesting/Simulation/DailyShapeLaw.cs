using System.Runtime.InteropServices;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Random;

namespace Shortfall.Statistics.Backtesting.Simulation;

/// <summary>
/// Forecasts whose shape changes from day to day, as that of a refitted t does. Each draw takes an exact quantile, so
/// it is much slower than <see cref="CommonShapeLaw"/>.
/// </summary>
/// <param name="shapes">One for every day added to the record, with an ES in this tail; null for a gap.</param>
internal sealed class DailyShapeLaw(IReadOnlyList<Distribution?> shapes, Level level, Tail tail) : ExcessLaw
{
    public const string OwnDistribution = "each day's own forecast distribution";

    private readonly DistributionTail[] tails = TailsOf(shapes, level, tail);

    public override string Description => OwnDistribution;

    public override void Draw(ReadOnlySpan<int> positions, ref RandomStream random, Span<Lanes> excesses)
    {
        Variates.Uniform(ref random, excesses);
        var values = MemoryMarshal.Cast<Lanes, double>(excesses);
        for (var i = 0; i < values.Length; i++)
            values[i] = tails[positions[i]].Excess(share: values[i]);
    }

    public override DistributionTail TailOn(int position) => tails[position];

    private static DistributionTail[] TailsOf(IReadOnlyList<Distribution?> shapes, Level level, Tail tail)
    {
        var tails = new DistributionTail[shapes.Count];
        for (var day = 0; day < tails.Length; day++)
        {
            var shape = shapes[day];
            if (day > 0 && ReferenceEquals(shape, shapes[day - 1]))
                tails[day] = tails[day - 1];
            else if (shape is not null)
                tails[day] = new DistributionTail(shape, level, tail);
        }
        return tails;
    }
}
