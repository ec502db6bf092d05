using Shortfall.Graph;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// The text in a series that a user's script has worded. It varies with the locale, and may hold addresses or temporary
/// paths. So recomputing confirms which replications have such a text, and not what it says.
/// </summary>
internal static class ScriptWording
{
    public const string Doubt = "has a script's messages in other words than here. Their counts are confirmed";

    /// <summary>The columns of such text. An empty value means that the script said nothing.</summary>
    private static readonly string[] Columns = ["message", "warning", "gap_reason"];

    /// <summary>The fresh series in the words of the stored one. Null if that changes nothing.</summary>
    public static Frame? Adopt(Recipe recipe, Frame stored, Frame fresh)
    {
        if (recipe.UserCode == "")
            return null;
        var reworded = new Frame([
            .. fresh.Columns.Select(column => (column.Name, Reword(column.Name, column.Values))),
        ]);
        return reworded.Columns.SequenceEqual(fresh.Columns) ? null : reworded;

        Array Reword(string name, Array values)
        {
            if (!Columns.Contains(name) || values is not string[] ours || stored.Find(name) is not string[] theirs)
                return values;
            var areInSameRows = ours.Select(text => text == "").SequenceEqual(theirs.Select(text => text == ""));
            return areInSameRows && !ours.SequenceEqual(theirs) ? theirs : ours;
        }
    }
}
