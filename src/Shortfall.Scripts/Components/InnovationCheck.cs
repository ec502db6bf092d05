using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Processes;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;

namespace Shortfall.Scripts.Components;

/// <summary>Looks for a plain difference between a generator's standardised values and its innovation.</summary>
/// <remarks>
/// In a right script they are independent, so the number beyond a quantile is binomial. By Chernoff's bound, each of
/// the 28 comparisons then raises a false alarm with a probability below e^−24, and all together below 2e-9.
/// </remarks>
internal static class InnovationCheck
{
    private const int WantedValues = 50_000;
    private const int MostPaths = 100;
    private const double PlainEvidence = 24;

    // A quantile may be off by this share of 1 + its size. That covers rounding at the atoms of a discrete innovation.
    private const double Slack = 0.01;

    private static readonly double[] Probabilities = [0.001, 0.005, 0.025, 0.05, 0.1, 0.25, 0.5];

    /// <summary>Draws the first replications anew, and pools their days.</summary>
    /// <returns>A warning, or null.</returns>
    public static string? Of(ScriptFunction function, Innovation innovation, Sample sample, StreamKey streams)
    {
        var paths = Math.Clamp(WantedValues / sample.Count, 1, MostPaths);
        var batch = new Batch(function.Call, sample.Tail, sample.Count, Batch.OneEmptyCase);
        for (var replication = 0; replication < paths; replication++)
            batch.Add(CallSeed.OfStream(streams, replication), sample: []);
        var results = function.Script.Call(batch);

        List<double> standardised = [];
        for (var call = 0; call < paths; call++)
        {
            if (results.FailureOfDraw(call, hasState: true) is not null)
                continue;
            var path = new StatePath(results.Numbers(call));
            for (var day = 0; day < path.Days; day++)
                standardised.Add(path.Standardised(day));
        }

        return standardised.Count == 0 ? null : Of(standardised, innovation);
    }

    /// <returns>A warning that names the plainest departure, or null.</returns>
    public static string? Of(IReadOnlyList<double> standardised, Innovation innovation)
    {
        var departures =
            from tail in Enum.GetValues<Tail>()
            from probability in Probabilities
            let share = ShareBeyond(standardised, innovation, probability, tail)
            select (tail, probability, share, evidence: standardised.Count * Divergence(share, probability));
        var worst = departures.MaxBy(departure => departure.evidence);
        if (worst.evidence < PlainEvidence)
            return null;
        var found = FormattableString.Invariant(
            $"{worst.share:0.##%} of the values lie in its {worst.tail.Name()} {worst.probability:0.#%} tail"
        );
        return $"(x - mean) / scale does not follow the innovation, standardised to mean 0 and variance 1: {found}";
    }

    /// <summary>Values that are very near the quantile count on whichever side speaks for the script.</summary>
    private static double ShareBeyond(
        IReadOnlyList<double> values,
        Innovation innovation,
        double probability,
        Tail tail
    )
    {
        var sign = tail.Sign();
        var quantile = sign * innovation.Quantile(probability, tail);
        var slack = Slack * (1 + Math.Abs(quantile));
        double least = values.Count(value => sign * value > quantile + slack);
        double most = values.Count(value => sign * value >= quantile - slack);
        return Math.Clamp(probability, least / values.Count, most / values.Count);
    }

    /// <summary>Kullback and Leibler's, between two coins.</summary>
    private static double Divergence(double share, double probability) =>
        Term(share, probability) + Term(1 - share, 1 - probability);

    private static double Term(double seen, double expected) => seen == 0 ? 0 : seen * Math.Log(seen / expected);
}
