using Shortfall.Documents.Templates;
using Shortfall.Graph.Code;
using Shortfall.Studies;
using Shortfall.Studies.Reporting;

namespace Shortfall.Pipeline.Reports;

/// <summary>The code that leads from a manifest and its summaries to the files of a report, or to the index.</summary>
internal static class ReportCode
{
    private static readonly Fingerprints Fingerprints = new(typeof(ReportCode).Assembly);

    /// <summary>Reading counts, because it gives the labels and the layout. Planning and simulating do not.</summary>
    public static Type[] Roots => [typeof(StudyReader), typeof(ReportFiles), typeof(ReportIndex), typeof(TemplateSet)];

    /// <summary>Covers all that the roots can call, and the built-in templates.</summary>
    public static string Fingerprint =>
        field ??= Digests.Of([Fingerprints.OfProgram(Roots), TemplateSet.BuiltInDigest]);

    /// <inheritdoc cref="Fingerprints.Build"/>
    public static string Build => Fingerprints.Build;
}
