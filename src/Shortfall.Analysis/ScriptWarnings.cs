using Shortfall.Scripts;
using Shortfall.Statistics;

namespace Shortfall.Analysis;

/// <summary>Words the warnings that users' scripts have given.</summary>
internal static class ScriptWarnings
{
    /// <summary>A sentence for each message that the scripts of these methods have given since the last time.</summary>
    public static List<string> TakeFrom(IEnumerable<Component> methods) =>
        [
            .. from script in methods.SelectMany(Script.AllOf).Distinct()
            from warning in script.TakeWarnings()
            select $"{script.FileName} warned in {English.Count(warning.Calls, "call")}: {warning.Text.TrimEnd('.')}.",
        ];
}
