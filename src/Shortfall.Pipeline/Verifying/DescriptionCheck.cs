using System.Text.Json.Nodes;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Verifying;

/// <summary>
/// Compares what an archive says about itself, in its index, README and RO-Crate, with what this build would say. It
/// also names the files that no study uses, since a report could lie outside <c>reports/</c>.
/// </summary>
/// <param name="studies">As their manifests define them.</param>
internal sealed class DescriptionCheck(ArchiveReader archive, List<ArchivedStudy> studies, Recomputation found)
{
    public void Run()
    {
        var listed = archive.Index.Studies;
        if (!listed.Select(Identify).SequenceEqual(studies.Select(Identify)))
        {
            found.Problems.Add(
                new Problem(ArchiveLayout.Index, "does not list the studies as their manifests name them")
            );
            return;
        }

        var ours = archive.Index with
        {
            Version = ThisBuild.Version,
            Compiler = ThisBuild.Compiler,
            Packages = ThisBuild.Packages(),
            Studies = [.. studies.Zip(listed, (study, entry) => study with { Renderer = entry.Renderer })],
        };
        CheckIndex(ours);

        var inputs = studies.SelectMany(study => study.Inputs);
        var unused = archive.Names.Where(ArchiveLayout.IsInput).Except(inputs).ToList();
        foreach (var name in unused)
            found.Unconfirmed.Add(new Problem(name, "is neither an input nor a result of the archived studies"));

        // The crate may list those files or not, since they are named already.
        var described = archive
            .Names.Where(name => ArchiveLayout.IsInput(name) || ArchiveLayout.IsReport(name))
            .ToList();
        CheckFile(ArchiveLayout.Readme, ArchiveReadme.Of(ours));
        CheckFile(ArchiveLayout.Crate, RoCrate.Of(ours, described), RoCrate.Of(ours, [.. described.Except(unused)]));
    }

    private static (string, string, string) Identify(ArchivedStudy study) => (study.Name, study.Title, study.Manifest);

    private void CheckIndex(ArchiveIndex ours)
    {
        var expected = JsonNode.Parse(ours.ToJson())!;
        var others = JsonNode
            .Parse(archive.Read(ArchiveLayout.Index))!
            .AsObject()
            .Where(field => !JsonNode.DeepEquals(field.Value, expected[field.Key]))
            .Select(field => field.Key)
            .ToList();
        if (others.Count > 0)
        {
            var cause = $"has fields that this build would write otherwise, or not at all: {English.List(others)}";
            found.Unconfirmed.Add(new Problem(ArchiveLayout.Index, cause));
        }
    }

    private void CheckFile(string name, params byte[][] allowed)
    {
        var isThere = archive.Names.Contains(name);
        if (isThere && allowed.Any(archive.Read(name).SequenceEqual))
            return;

        if (!isThere)
            found.Problems.Add(new Problem(name, "is part of every archive, but this one does not have it"));
        else if (ThisBuild.Wrote(archive.Index) && HasOurPackages())
            found.Problems.Add(new Problem(name, "differs from what this build writes"));
        else
            found.Unconfirmed.Add(new Problem(name, "is not as this version writes it, and could not be checked"));
    }

    // One build can run on another .NET, and its download for another system can have other packages.
    private bool HasOurPackages() => archive.Index.Packages.ToHashSet().SetEquals(ThisBuild.Packages());
}
