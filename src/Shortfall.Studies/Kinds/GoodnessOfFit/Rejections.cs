using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.GoodnessOfFit;

/// <summary>How often each method rejects the samples of one set, at its critical value.</summary>
internal sealed class Rejections : TallyGroup
{
    private readonly SampleSet set;
    private readonly Measured[] criticalValues;
    private readonly Counts joint;
    private readonly Counts near;

    private Rejections(SampleSet set, Measured[] criticalValues)
    {
        this.set = set;
        this.criticalValues = criticalValues;
        joint = Include(new Counts(criticalValues.Length * criticalValues.Length));
        near = Include(new Counts(criticalValues.Length));
    }

    public int Samples => set.Count;

    /// <param name="criticalValues">One for each method.</param>
    public static Rejections Of(Pass pass, SampleSet set, Measured[] criticalValues) =>
        pass.Add(() => new Rejections(set, criticalValues), (tally, block) => tally.Fill(block));

    public long By(int method) => ByBoth(method, method);

    public long ByBoth(int method, int other) => joint[SlotOf(method, other)];

    /// <summary>The statistics within the critical value's own 95% interval.</summary>
    public long Near(int method) => near[method];

    private static bool Exceeds(double statistic, double cutOff) => statistic > cutOff && double.IsFinite(statistic);

    private int SlotOf(int method, int other) =>
        Math.Max(method, other) * criticalValues.Length + Math.Min(method, other);

    private void Fill(RowBlock block)
    {
        foreach (var (method, (criticalValue, error)) in criticalValues.Index())
        {
            var statistics = set.StatisticsOf(block, method);
            var reach = MonteCarlo.Significant * error;
            foreach (var statistic in statistics)
            {
                if (Exceeds(statistic, criticalValue - reach) && !Exceeds(statistic, criticalValue + reach))
                    near[method]++;
            }

            for (var other = 0; other <= method; other++)
            {
                var others = set.StatisticsOf(block, other);
                ref var both = ref joint[SlotOf(method, other)];
                for (var row = 0; row < statistics.Length; row++)
                {
                    if (Exceeds(statistics[row], criticalValue) && Exceeds(others[row], criticalValues[other].Value))
                        both++;
                }
            }
        }
    }
}
