using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>
/// The metrics of methods that are to be compared in pairs, each on the samples that the pair shares.
/// </summary>
internal sealed class PairedErrors
{
    private readonly Dictionary<ErrorSet, ErrorSample> samples = [];

    /// <summary>Makes a pass only if some method lacks an estimate.</summary>
    /// <param name="allErrors">The metrics of <see cref="ErrorSet.AllOf"/> each method.</param>
    /// <param name="asked">How many samples the methods were asked about.</param>
    public PairedErrors(
        IEnumerable<ErrorSet> pairs,
        Func<ErrorSet, ErrorSample> allErrors,
        int asked,
        ErrorReader reader,
        IReplications replications
    )
    {
        var pass = new Pass();
        foreach (var set in pairs.SelectMany(pair => new[] { pair, pair.Opposite }).Distinct())
        {
            var partnerHasAll = allErrors(ErrorSet.AllOf(set.Partner, set.IsRelative)).Count == asked;
            samples[set] = partnerHasAll
                ? allErrors(ErrorSet.AllOf(set.Method, set.IsRelative))
                : ErrorSample.Of(pass, reader, set);
        }

        pass.Run(replications);
    }

    public ErrorSample this[ErrorSet set] => samples[set];
}
