using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;

namespace Shortfall.Pipeline.Reports;

/// <summary>
/// Writes reports and their index from results that are at hand, such as an archive's. It leaves no receipts, so they
/// never pass for what a store has computed.
/// </summary>
internal static class DirectRendering
{
    /// <param name="resultOf">Gives the result of a node that a study's report reads.</param>
    /// <param name="store">Knows whose report a folder holds.</param>
    /// <returns>The studies whose report could not be written because of bad input.</returns>
    public static List<StudyFailure> Write(
        IReadOnlyList<StudyGraph> studies,
        Func<StudyGraph, Node, Frame> resultOf,
        ArtifactStore store
    )
    {
        // Every result is read first, so that one which is missing stops everything.
        var results = studies.Select(study => ResultsOf(study, resultOf)).ToList();
        List<StudyFailure> failures = [];
        foreach (var (study, frames) in studies.Zip(results))
        {
            try
            {
                (study.Goal as ReportNode)?.Write(frames, store);
                if (study.Goal is IndexNode index)
                    index.Write(new ReportIndex(index.Folder));
            }
            catch (InputException exception)
            {
                failures.Add(new StudyFailure(study, study.Goal, exception));
            }
        }
        return failures;
    }

    private static List<Frame> ResultsOf(StudyGraph study, Func<StudyGraph, Node, Frame> resultOf) =>
        study.Goal is ReportNode ? [.. study.Goal.Inputs.Select(input => resultOf(study, input))] : [];
}
