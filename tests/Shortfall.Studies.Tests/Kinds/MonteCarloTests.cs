using CsCheck;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Tests.Kinds;

public sealed class MonteCarloTests
{
    private const int Count = 400_000;

    private static double[] Exponentials() => Catalog.Distribution("weibull(shape=1)").Draw(Count, seed: 1);

    [Fact]
    public void The_mean_of_one_to_five_has_the_textbook_error() =>
        Assert.Equal(new(3, Math.Sqrt(0.5)), MomentsOf([1, 2, 3, 4, 5]).Mean);

    // The exponential's fourth central moment is 9. Normal theory would give √2 in place of √8.
    [Fact]
    public void The_error_of_a_variance_follows_the_fourth_moment() =>
        Close.Relative(Math.Sqrt(8.0 / Count), MomentsOf(Exponentials()).Variance.Error, 0.05);

    [Fact]
    public void The_error_of_a_quantile_matches_its_asymptotic_formula()
    {
        var quantile = QuantileOf(Exponentials(), 0.9);
        Close.Relative(Math.Sqrt(0.9 * 0.1 / Count) / 0.1, quantile.Error, 0.15);
        Assert.InRange((quantile.Value - Math.Log(10)) / quantile.Error, -4, 4);
    }

    [Fact]
    public void Quantiles_are_of_type_seven() => Assert.Equal(3.25, QuantileOf([4, 1, 3, 2], 0.75).Value);

    [Fact]
    public void A_share_never_has_no_error()
    {
        Assert.Equal(new(1, 0.5 / 301), MonteCarlo.Share(300, 300));
        Close.Relative(Math.Sqrt(0.09 / 10_000), MonteCarlo.Share(9000, 10_000).Error, 1e-3);
    }

    // Blocks of very different means, on top of a large one, need every term of the merge.
    [Fact]
    public void Merged_blocks_give_the_moments_of_all_terms()
    {
        var terms = Exponentials().Select((term, i) => 1e6 + term * (1 + i / RowBlock.Size) + i / 30_000).ToArray();
        var mean = 1e6 + terms.Average(term => term - 1e6);
        var variance = terms.Sum(term => Math.Pow(term - mean, 2)) / (Count - 1);
        var fourth = terms.Average(term => Math.Pow(term - mean, 4));

        var moments = MomentsOf(terms);
        Close.Relative(mean, moments.Mean.Value, 1e-13);
        Close.Relative(variance, moments.Variance.Value, 1e-8);
        var varianceOfSquares = fourth - variance * variance * (Count - 3) / (Count - 1);
        Close.Relative(Math.Sqrt(varianceOfSquares / Count), moments.Variance.Error, 1e-8);
    }

    [Fact]
    public void A_quantile_over_blocks_is_that_of_the_sorted_terms_in_any_order_and_with_any_ties()
    {
        Func<double, int, double>[] shapes =
        [
            (draw, _) => draw,
            (draw, _) => Math.Round(draw),
            (_, _) => 7,
            (_, row) => row,
            (draw, row) => Math.Round(draw * 10) - row / RowBlock.Size,
            (draw, row) => row < RowBlock.Size ? double.NaN : draw,
        ];
        var draws = Exponentials();
        Gen.Select(Gen.OneOf(shapes), Gen.Int[RowBlock.Size + 2, 3 * RowBlock.Size], Gen.OneOf(0.005, 0.5, 0.99999))
            .ForAll(30, example =>
            {
                var (shape, rows, probability) = example;
                var terms = draws[..rows].Select(shape).ToArray();
                var sorted = Array.FindAll(terms, double.IsFinite);
                Array.Sort(sorted);
                var position = probability * (sorted.Length - 1);
                var below = (int)position;
                var expected = sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);

                Assert.Equal(expected, QuantileOf(terms, probability).Value);
            });
    }

    [Fact]
    public void A_median_of_independent_terms_takes_one_pass_and_keeps_few_of_them()
    {
        var watched = new Watched(StudyRunner.ReplicationsOf(new Frame([("x", Exponentials())])));
        var pass = new Pass();
        var median = pass.Add(
            () => new QuantileWindow(0.5),
            (window, block) => window.Fill([.. block[0].Column<double>("x")])
        );
        pass.Run(watched);

        var before = GC.GetAllocatedBytesForCurrentThread();
        new QuantileWindow(0.5).Merge(median);
        var bytesOfCopy = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal(1, watched.Passes);
        Assert.InRange(bytesOfCopy, 1, 500 * Math.Sqrt(Count));
    }

    [Fact]
    public void A_pass_that_is_made_again_counts_each_replication_once()
    {
        var rising = Enumerable.Range(0, Count).Select(row => (double)row).ToArray();
        var watched = new Watched(StudyRunner.ReplicationsOf(new Frame([("x", rising)])));
        var pass = new Pass();
        var rows = pass.Add(() => new Counts(length: 1), (counts, block) => counts[0] = block.Rows);
        var median = pass.Add(
            () => new QuantileWindow(0.5),
            (window, block) => window.Fill([.. block[0].Column<double>("x")])
        );
        pass.Run(watched);

        Assert.True(watched.Passes > 1);
        Assert.Equal(Count, rows[0]);
        Assert.Equal((Count - 1) / 2.0, median.Quantile.Value);
    }

    private static MomentTally MomentsOf(double[] terms) =>
        Over(terms, () => new MomentTally(), (tally, x) => tally.Fill(x));

    private static Measured QuantileOf(double[] terms, double probability) =>
        Over(terms, () => new QuantileWindow(probability), (tally, x) => tally.Fill(x)).Quantile;

    private static T Over<T>(double[] terms, Func<T> create, Action<T, double[]> fill)
        where T : Tally
    {
        var pass = new Pass();
        var total = pass.Add(create, (tally, block) =>
            fill(tally, Array.FindAll(block[0].Column<double>("x"), double.IsFinite))
        );
        pass.Run(StudyRunner.ReplicationsOf(new Frame([("x", terms)])));
        return total;
    }

    /// <summary>Counts how often the blocks are read.</summary>
    private sealed class Watched(IReplications inner) : IReplications
    {
        public int Passes { get; private set; }

        public IEnumerable<RowBlock> Blocks
        {
            get
            {
                Passes++;
                return inner.Blocks;
            }
        }

        public Frame ReadWhole() => inner.ReadWhole();
    }
}
