namespace Shortfall.Studies.Results;

internal static class Family
{
    /// <summary>The name in a canonical spec: <c>student-t</c> for <c>student-t(df=4)</c>.</summary>
    public static string Of(string spec) => spec.Split('(', 2)[0];
}
