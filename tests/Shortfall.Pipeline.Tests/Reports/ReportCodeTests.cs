using Shortfall.Documents;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Templates;
using Shortfall.Documents.Text;
using Shortfall.Graph.Code;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Reports;
using Shortfall.Statistics.Estimators;
using Shortfall.Studies;
using Shortfall.Studies.Kinds.Accuracy;
using Shortfall.Studies.Kinds.Backtesting;
using Shortfall.Studies.Published;

namespace Shortfall.Pipeline.Tests.Reports;

public sealed class ReportCodeTests
{
    private static readonly IReadOnlyList<string> Reached = CodeFingerprint.ReachOfProgram(ReportCode.Roots);

    public static TheoryData<Type, string> WhatShapesAReport =>
        new()
        {
            { typeof(LayoutReader), nameof(LayoutReader.Read) },
            { typeof(PublishedReader), nameof(PublishedReader.Read) },
            { typeof(AccuracyDesign), nameof(AccuracyDesign.Conclude) },
            { typeof(BacktestFindings), nameof(BacktestFindings.Conclude) },
            { typeof(ReportIndex), nameof(ReportIndex.Files) },
            { typeof(Markup), nameof(Markup.Latex) },
            { typeof(Numeral), nameof(Numeral.ToString) },
            { typeof(Svg), nameof(Svg.Whole) },
            // Only templates read these, by reflection.
            { typeof(DocumentView), $"get_{nameof(DocumentView.Details)}" },
            { typeof(DrawingView), $"get_{nameof(DrawingView.Tikz)}" },
        };

    public static TheoryData<Type, string> WhatServesOtherWork =>
        new()
        {
            { typeof(Kernel), nameof(Kernel.Bind) },
            { typeof(AccuracyDesign), nameof(AccuracyDesign.Plan) },
            { typeof(TerminalTable), nameof(TerminalTable.Write) },
            { typeof(TimeFigure), nameof(TimeFigure.Draw) },
        };

    [Theory]
    [MemberData(nameof(WhatShapesAReport))]
    public void The_code_of_a_report_reaches_what_shapes_it(Type type, string member) =>
        Assert.Contains(Reached, name => IsMember(name, type, member));

    [Fact]
    public void It_reaches_the_library_of_templates_and_what_that_calls_back()
    {
        var library = typeof(Scriban.Template).Assembly.GetName().Name!;
        var callback = $"::{nameof(Scriban.TemplateContext.ObjectToString)}";
        Assert.Contains(Reached, name => name.StartsWith(library, StringComparison.Ordinal));
        Assert.Contains(Reached, name => name.Contains(typeof(Renderer).FullName!) && name.Contains(callback));
    }

    [Theory]
    [MemberData(nameof(WhatServesOtherWork))]
    public void It_does_not_reach_what_simulates_or_serves_other_commands(Type type, string member)
    {
        // The first check shows that the second looks for the right name.
        Assert.Contains(CodeFingerprint.Reach(type), name => IsMember(name, type, member));
        Assert.DoesNotContain(Reached, name => IsMember(name, type, member));
    }

    [Theory]
    [InlineData(typeof(AccuracySummarizer))]
    [InlineData(typeof(ArtifactStore))]
    public void It_reaches_nothing_of_summarizing_or_of_the_store(Type type)
    {
        Assert.Contains(CodeFingerprint.Reach(type), name => IsMember(name, type, member: ""));
        Assert.DoesNotContain(Reached, name => IsMember(name, type, member: ""));
    }

    /// <param name="member">The start of its name.</param>
    private static bool IsMember(string name, Type type, string member) =>
        name.Contains($"{type.FullName}::{member}", StringComparison.Ordinal);
}
