using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>
/// The distribution of one method's estimates, for figures. Where the truth differs between replications, each
/// estimate is moved so that its own truth lies at the mean truth. That takes two passes.
/// </summary>
internal sealed class EstimateCurves
{
    private readonly ErrorReader reader;
    private readonly ErrorSet errors;
    private readonly Truth truth;
    private readonly Quantiles quantiles;
    private Histogram? histogram;

    /// <summary>Adds the quantiles to the first pass.</summary>
    public EstimateCurves(Pass first, ErrorReader reader, int method, Truth truth)
    {
        this.reader = reader;
        this.truth = truth;
        errors = ErrorSet.AllOf(method, isRelative: false);
        quantiles = first.Add(() => new Quantiles(), (tally, block) => tally.Fill(ValuesIn(block)));
    }

    public void AddHistogram(Pass later) =>
        histogram = later.Add(() => new Histogram(quantiles.Range), (tally, block) => tally.Fill(ValuesIn(block)));

    public IEnumerable<CurvePoint> Points(Cell cell, string method, double meanTruth)
    {
        var shift = truth.Varies ? meanTruth : 0;
        yield return new CurvePoint(cell, method, Curves.Truth, X: meanTruth, Y: 0);
        foreach (var (probability, window) in Curves.BoxProbabilities.ToArray().Zip(quantiles.Box))
            yield return new CurvePoint(cell, method, Curves.Quantiles, probability, window.Quantile.Value + shift);
        foreach (var bin in histogram!.Points(cell, method))
        {
            yield return bin with
            {
                X = bin.X + shift,
                Lower = bin.Lower + shift,
                Upper = bin.Upper + shift,
            };
        }
    }

    /// <summary>The estimates; or the errors, if the truth varies, because its mean is not known yet.</summary>
    private Span<double> ValuesIn(RowBlock block)
    {
        var values = reader.Read(block, errors);
        var shift = truth.Varies ? 0 : truth.Value;
        foreach (ref var value in values)
            value += shift;
        return values;
    }

    private sealed class Quantiles : TallyGroup
    {
        public Quantiles()
        {
            Range = Include(new HistogramRange());
            foreach (var probability in Curves.BoxProbabilities)
                Box.Add(Include(new QuantileWindow(probability)));
        }

        public HistogramRange Range { get; }

        public List<QuantileWindow> Box { get; } = [];

        public void Fill(Span<double> values) => QuantileWindow.FillAll([Range.Low, Range.High, .. Box], values);
    }
}
