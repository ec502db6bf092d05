using Shortfall.Documents.Templates;
using Shortfall.Graph.Code;

namespace Shortfall.Studies.Reporting;

/// <summary>The code that leads from a manifest and its summaries to the files of a report, or to the index.</summary>
internal static class ReportCode
{
    /// <summary>Reading counts, because it gives the labels and the layout. Planning and simulating do not.</summary>
    public static Type[] Roots =>
        [typeof(StudyReader), typeof(ReportRendering), typeof(ReportIndex), typeof(TemplateSet)];

    /// <summary>Covers all that the roots can call, and the built-in templates.</summary>
    public static string Fingerprint => field ??= RememberedFingerprint();

    /// <summary>Walking this much code takes half a second, so each installation does it once for each build.</summary>
    private static string RememberedFingerprint()
    {
        var note = $"report-code/{Digests.Of(AppContext.BaseDirectory)}";
        var build = ReportFiles.Build;
        var lines = MachineCache.Read(note);
        if (lines?.Length == 2 && lines[0] == build)
            return lines[1];

        var fingerprint = Digests.Of($"{CodeFingerprint.OfProgram(Roots)} {TemplateSet.BuiltInDigest}");
        MachineCache.Write(note, [build, fingerprint]);
        return fingerprint;
    }
}
