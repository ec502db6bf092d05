using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace Shortfall.EndToEnd.Tests;

/// <summary>The rules of docs/architecture.md.</summary>
public class ArchitectureTests
{
    /// <summary>Each project, and those that it may use.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Core"] = [],
        ["Statistics"] = [],
        ["Data"] = ["Core", "Statistics"],
        ["Scripts"] = ["Core", "Statistics"],
        ["Graph"] = ["Core"],
        ["Documents"] = ["Core", "Statistics", "Data"],
        ["Analysis"] = ["Core", "Statistics", "Data", "Scripts", "Documents"],
        ["Studies"] = ["Core", "Statistics", "Data", "Scripts", "Graph", "Documents", "Analysis"],
        ["Pipeline"] = ["Core", "Statistics", "Data", "Scripts", "Graph", "Documents", "Analysis", "Studies"],
        ["Cli"] = ["Core", "Statistics", "Data", "Scripts", "Graph", "Documents", "Analysis", "Studies", "Pipeline"],
    };

    [Fact]
    public void Every_project_has_a_rule() => Assert.Equal(SourceProjects.Names.Order(), MayUse.Keys.Order());

    [Fact]
    public void A_project_uses_only_those_that_it_is_meant_to()
    {
        var forbidden =
            from project in SourceProjects.Names
            from used in DeclaredBy(project).Union(CompiledInto(project))
            where !MayUse[project].Contains(used)
            select $"{project} uses {used}";

        Assert.Empty(forbidden);
    }

    [Fact]
    public void Only_Statistics_shows_its_internals_to_other_projects()
    {
        var showing = SourceProjects.Names.Where(project => FriendsOf(project).Any());

        Assert.Equal(["Statistics"], showing);
    }

    [Fact]
    public void No_two_types_share_a_name()
    {
        var types = SourceProjects.Assemblies.SelectMany(assembly => assembly.GetTypes());
        var written = types.Where(type =>
            !type.IsNested && type.Namespace?.StartsWith("Shortfall", StringComparison.Ordinal) == true
        );
        var shared = written.CountBy(type => type.Name).Where(same => same.Value > 1).Select(same => same.Key);

        Assert.Empty(shared);
    }

    /// <summary>The projects that its project file names.</summary>
    private static IEnumerable<string> DeclaredBy(string project)
    {
        var references = XDocument.Load(SourceProjects.FileOf(project)).Descendants("ProjectReference");
        return references.Select(reference => SourceProjects.NameOfFile(reference.Attribute("Include")!.Value));
    }

    /// <summary>The projects that its code uses. It can also reach those that its references refer to.</summary>
    private static IEnumerable<string> CompiledInto(string project) =>
        ProjectsAmong(SourceProjects.AssemblyOf(project).GetReferencedAssemblies().Select(other => other.Name));

    private static IEnumerable<string> FriendsOf(string project)
    {
        var friends = SourceProjects.AssemblyOf(project).GetCustomAttributes<InternalsVisibleToAttribute>();
        return ProjectsAmong(friends.Select(friend => friend.AssemblyName));
    }

    private static IEnumerable<string> ProjectsAmong(IEnumerable<string?> assemblyNames) =>
        SourceProjects.Names.Where(project => assemblyNames.Contains(SourceProjects.AssemblyNameOf(project)));
}
