using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Running;

/// <summary>Why a study has no new report.</summary>
/// <param name="Node">The node of the study that could not be computed.</param>
public sealed record StudyFailure(StudyGraph Study, Node Node, Exception Cause)
{
    /// <summary>Whether the user can mend it by editing a file.</summary>
    public bool IsBadInput => Cause is InputException or InvalidDataException;

    /// <summary>False for what ends the whole run.</summary>
    public static bool IsOfOneStudy(Exception exception) =>
        exception is not (OperationCanceledException or StoreException);
}
