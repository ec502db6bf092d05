using System.Runtime.CompilerServices;
using Shortfall.Statistics.Numerics;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>The metrics of one <see cref="ErrorSet"/>.</summary>
internal sealed class ErrorSample : TallyGroup
{
    private readonly MomentTally signed;
    private readonly OrderedDictionary<Func<double, double>, MomentTally> losses = [];
    private readonly QuantileWindow median;
    private readonly QuantileWindow medianSize;

    public ErrorSample()
    {
        signed = Include(new MomentTally());
        foreach (var loss in AccuracyMetrics.Losses)
            losses.Add(loss, Include(new MomentTally()));
        median = Include(new QuantileWindow(0.5));
        medianSize = Include(new QuantileWindow(0.5));
    }

    public int Count => signed.Count;

    public Score Bias => new(signed.Mean, error => error);

    public Score Variance
    {
        get
        {
            var mean = signed.Mean.Value;
            return new Score(signed.Variance, error => (error - 2 * mean) * error);
        }
    }

    public Score Mse => MeanOf(AccuracyMetrics.Square);

    /// <summary>Not kept for relative errors, which have no such metric.</summary>
    public Score MedianBias => MedianOf(median, error => error);

    /// <inheritdoc cref="MedianBias"/>
    public Score MedianError => MedianOf(medianSize, Math.Abs);

    public static ErrorSample Of(Pass pass, ErrorReader reader, ErrorSet set) =>
        pass.Add(
            () => new ErrorSample(),
            (tally, block) => tally.Fill(reader.Read(block, set), set.IsRelative, reader.Terms)
        );

    /// <param name="loss">One of <see cref="AccuracyMetrics.Losses"/>.</param>
    public Score MeanOf(Func<double, double> loss) => new(losses[loss].Mean, loss);

    [MethodImpl(LaneMath.HotLoop)]
    private static Span<double> Apply(Func<double, double> function, ReadOnlySpan<double> errors, Scratch scratch)
    {
        var terms = scratch.Take(errors.Length);
        for (var i = 0; i < errors.Length; i++)
            terms[i] = function(errors[i]);
        return terms;
    }

    /// <param name="termOf">Gives the term that the window has for an error.</param>
    private Score MedianOf(QuantileWindow window, Func<double, double> termOf)
    {
        // The median's error is 1/(2f√M), which gives the density f that its influence function needs.
        var measured = window.Quantile;
        var step = 2 * measured.Error * Math.Sqrt(Count);
        return new Score(measured, error => termOf(error) > measured.Value ? step : 0);
    }

    /// <summary>Reorders the errors.</summary>
    private void Fill(Span<double> errors, bool isRelative, Scratch scratch)
    {
        signed.Fill(errors);
        foreach (var (loss, tally) in losses)
            tally.Fill(Apply(loss, errors, scratch));
        if (isRelative)
            return;
        medianSize.Fill(Apply(Math.Abs, errors, scratch));
        median.Fill(errors);
    }
}
