using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.Backtesting;

/// <summary>
/// The methods' means of one score, and the method with the lowest. Methods are given by their index.
/// </summary>
internal sealed class ScoreRanking
{
    // Two methods that are one in theory can differ by rounding, with a standard error that is just as tiny.
    private const double Rounding = 1e-9;

    private readonly Dictionary<(int Later, int Earlier), MomentTally> differences = [];

    /// <param name="scoresOf">A method's score on each path of a block; NaN where it has none.</param>
    public ScoreRanking(Pass pass, int methods, Func<RowBlock, int, double[]> scoresOf, Scratch scratch)
    {
        foreach (var method in Enumerable.Range(0, methods))
        {
            Means.Add(MeanOver(pass, scratch, block => scoresOf(block, method)));
            foreach (var earlier in Enumerable.Range(0, method))
            {
                differences[(method, earlier)] = MeanOver(pass, scratch, block =>
                    scoresOf(block, method).Zip(scoresOf(block, earlier), (first, second) => first - second)
                );
            }
        }
    }

    public List<MomentTally> Means { get; } = [];

    /// <summary>The method whose score is significantly below each other one's, on the paths that both have.</summary>
    public int? Winner
    {
        get
        {
            var ranked = Enumerable
                .Range(0, Means.Count)
                .Where(method => Means[method].Count > 1)
                .OrderBy(method => Means[method].Mean.Value)
                .ToList();
            return ranked.Count > 1 && ranked.Skip(1).All(rival => Beats(ranked[0], rival)) ? ranked[0] : null;
        }
    }

    /// <summary>Adds to a pass the mean of some value of each path, over the paths where that is not NaN.</summary>
    public static MomentTally MeanOver(Pass pass, Scratch scratch, Func<RowBlock, IEnumerable<double>> valuesOf)
    {
        return pass.Add(() => new MomentTally(), Fill);

        void Fill(MomentTally moments, RowBlock block)
        {
            var defined = scratch.Take(block.Rows);
            var count = 0;
            foreach (var value in valuesOf(block).Where(value => !double.IsNaN(value)))
                defined[count++] = value;
            moments.Fill(defined[..count]);
        }
    }

    private bool Beats(int leader, int rival)
    {
        var difference = differences[(Math.Max(leader, rival), Math.Min(leader, rival))].Mean;
        var lead = rival > leader ? difference.Value : -difference.Value;
        var size = Math.Abs(Means[rival].Mean.Value);
        return lead > Math.Max(MonteCarlo.Significant * difference.Error, Rounding * size);
    }
}
