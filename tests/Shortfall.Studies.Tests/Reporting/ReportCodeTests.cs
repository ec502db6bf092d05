using Shortfall.Graph.Code;
using Shortfall.Studies.Reporting;

namespace Shortfall.Studies.Tests.Reporting;

public sealed class ReportCodeTests
{
    private static readonly IReadOnlyList<string> Reached = CodeFingerprint.ReachOfProgram(ReportCode.Roots);

    [Theory]
    [InlineData("LayoutReader::Read")]
    [InlineData("PublishedReader::Read")]
    [InlineData("AccuracyDesign::Conclude")]
    [InlineData("BacktestFindings::Conclude")]
    [InlineData("Markup::Latex")]
    [InlineData("Renderer+Context::ObjectToString")]
    [InlineData("Report::get_Details")]
    [InlineData("Scriban")]
    public void The_code_of_a_report_reaches_what_shapes_it(string name) =>
        Assert.Contains(Reached, reached => reached.Contains(name, StringComparison.Ordinal));

    [Theory]
    [InlineData("Estimator::Bind")]
    [InlineData("Design::Plan")]
    [InlineData("Summarizer")]
    [InlineData("Shortfall.Graph.Store")]
    [InlineData("Shortfall.Studies.Analysis")]
    [InlineData("Shortfall.Reports.Standalone")]
    public void It_does_not_reach_what_simulates_or_serves_other_commands(string name) =>
        Assert.DoesNotContain(Reached, reached => reached.Contains(name, StringComparison.Ordinal));

    [Fact]
    public void The_build_of_a_report_covers_every_project_that_it_uses()
    {
        var covered = ReportFiles.Assemblies.Select(assembly => assembly.GetName().Name!).ToHashSet();
        var used = ReportFiles
            .Assemblies.SelectMany(assembly => assembly.GetReferencedAssemblies())
            .Select(reference => reference.Name!)
            .Where(name => name.StartsWith("Shortfall.", StringComparison.Ordinal))
            .ToHashSet();
        Assert.Contains("Shortfall.Data", used);
        Assert.Subset(covered, used);
    }
}
