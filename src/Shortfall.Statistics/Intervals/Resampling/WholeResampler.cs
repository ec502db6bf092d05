using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Fitting;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Statistics.Intervals.Resampling;

/// <summary>The plain bootstrap: every resample is drawn in full.</summary>
internal sealed class WholeResampler : Resampler
{
    private readonly Sample sample;
    private readonly Sample resample;
    private readonly Fitter? fitter;
    private readonly SampleQueue queue;

    public WholeResampler(Scheme scheme, int count, Sample sample, Sample? parent = null)
        : base(scheme, count)
    {
        this.sample = sample;
        resample = new Sample(sample.Count, sample.Tail);
        fitter = scheme.Model?.Bind(sample, parent);
        queue = QueueOf(resample, parent: sample);
    }

    public override void Run(StreamKey key, Action<int>? visit = null)
    {
        ForgetMessages();
        if (fitter is { Fit.Failure: not Failure.None })
        {
            FailAll();
            return;
        }

        var fitted = Scheme.Model?.Distribution(fitter!.Fit);
        var random = key.Stream(0);
        for (var i = 0; i < Count; i++)
        {
            if (fitted is null)
                DrawWithReplacement(ref random);
            else
                resample.Draw(fitted, ref random);
            queue.Add(i);
            visit?.Invoke(i);
        }

        queue.Flush();
    }

    public override Resampler Nest(int count) => For(Scheme, resample, count, parent: sample);

    private void DrawWithReplacement(ref RandomStream random)
    {
        var vectors = resample.Overwrite().Vectors;
        var stream = random;
        var n = Ranks.Size(sample.Count);
        foreach (ref var vector in vectors)
            vector = Ranks.Of(stream.NextUniform(), n);
        random = stream;
        Ranks.LookUp(vectors, sample.Values);
    }
}
