using System.Reflection;
using System.Reflection.Metadata;
using System.Text;
using System.Xml.Linq;
using Shortfall.Graph.Code;
using Shortfall.Pipeline.Reports;

namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>Fingerprints hash compiled code, so one commit has one set of them only if it has one compiler.</summary>
public sealed class CompilerTests
{
    // The portable PDB format's id for the record of compilation options.
    private static readonly Guid CompilationOptions = new("B5FEEC05-8CD0-4A83-96DA-466284BB4BD8");

    [Fact]
    public void Every_assembly_was_compiled_by_the_pinned_compiler()
    {
        var properties = XDocument.Load(Repository.PathOf("Directory.Build.props"));
        var pinned = properties.Descendants("CompilerVersion").Single().Value;
        Assert.All(SourceProjects.Assemblies, assembly => Assert.Equal(pinned, CompilerVersionOf(assembly)));
    }

    [Fact]
    public void The_assemblies_that_identify_a_build_are_all_those_that_a_study_can_run()
    {
        var runByStudies = SourceProjects.Names.Except(["Cli", "Analysis"]).Select(SourceProjects.AssemblyOf);
        var identifying = Fingerprints.AssembliesOf(typeof(ReportCode).Assembly);
        Assert.Equal(runByStudies.ToHashSet(), identifying.ToHashSet());
    }

    /// <summary>Without the build number and commit that follow it.</summary>
    private static string CompilerVersionOf(Assembly assembly)
    {
        using var provider = MetadataReaderProvider.FromPortablePdbStream(
            File.OpenRead(Path.ChangeExtension(assembly.Location, ".pdb"))
        );
        var pdb = provider.GetMetadataReader();
        var record = pdb
            .CustomDebugInformation.Select(pdb.GetCustomDebugInformation)
            .Single(information => pdb.GetGuid(information.Kind) == CompilationOptions);
        var namesAndValues = Encoding.UTF8.GetString(pdb.GetBlobBytes(record.Value)).Split('\0');
        var version = namesAndValues[Array.IndexOf(namesAndValues, "compiler-version") + 1];
        return version.Split('-', '+')[0];
    }
}
