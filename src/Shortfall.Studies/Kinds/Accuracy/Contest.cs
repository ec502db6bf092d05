namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>Paired comparisons between the methods of one cell.</summary>
internal sealed class Contest(ErrorSample[] samples, double[] scratch)
{
    private readonly Dictionary<(int, int), ErrorSample> paired = [];

    /// <summary>The method whose score is nearest to zero, if it beats each of the others significantly on the samples they share.</summary>
    public int? Winner(Func<ErrorSample, Score> score)
    {
        int[] entrants = [.. Enumerable.Range(0, samples.Length).Where(i => samples[i].Count > 1).OrderBy(i => Size(samples[i]).Measured.Value)];
        return entrants.Length > 1 && entrants.Skip(1).All(rival => Beats(Pair(entrants[0], rival), Pair(rival, entrants[0]))) ? entrants[0] : null;

        Score Size(ErrorSample errors) => score(errors) is { Measured.Value: < 0 } negative ? negative.Through(-negative.Measured.Value, -1) : score(errors);

        bool Beats(ErrorSample ours, ErrorSample theirs)
        {
            var difference = ours.Difference(Size(ours), theirs, Size(theirs), scratch);

            // Two rules that are one in theory can differ by rounding, with an error that is as tiny.
            return -difference.Value > Math.Max(MonteCarlo.Significant * difference.Error, 1e-9 * Size(theirs).Measured.Value);
        }
    }

    private ErrorSample Pair(int ours, int theirs)
    {
        if (!paired.TryGetValue((ours, theirs), out var sample))
            paired[(ours, theirs)] = sample = samples[ours].PairedWith(samples[theirs], scratch);
        return sample;
    }
}
