using Shortfall.Graph;

namespace Shortfall.Pipeline.Verifying;

/// <summary>Looks at the columns of a frame that may have any, such as one from an archive.</summary>
internal static class FrameColumns
{
    /// <summary>The values of a column, or null if the frame has none of that name.</summary>
    public static Array? Find(this Frame frame, string name) =>
        frame.Columns.FirstOrDefault(column => column.Name == name).Values;

    public static IEnumerable<string> Names(this Frame frame) => frame.Columns.Select(column => column.Name);
}
