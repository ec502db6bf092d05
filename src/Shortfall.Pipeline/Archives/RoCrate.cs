using System.Text.Json.Nodes;

namespace Shortfall.Pipeline.Archives;

/// <summary>Describes an archive in RO-Crate 1.1, which data repositories read.</summary>
internal static class RoCrate
{
    private const string Specification = "https://w3id.org/ro/crate/1.1";
    private const string Tool = "#shortfall";

    // RO-Crate requires a date, and the clock would change the bytes. No archive is older than the first release.
    private const string FirstRelease = "2026-12-20";

    private static readonly Dictionary<string, string> MediaTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = "text/csv",
        [".html"] = "text/html",
        [".json"] = "application/json",
        [".md"] = "text/markdown",
        [".parquet"] = "application/vnd.apache.parquet",
        [".svg"] = "image/svg+xml",
        [".tex"] = "application/x-tex",
        [".tsv"] = "text/tab-separated-values",
        [".xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        [".yaml"] = "application/yaml",
        [".yml"] = "application/yaml",
    };

    /// <param name="names">
    /// The inputs and reports. The artifacts, which can be thousands, are described as one folder.
    /// </param>
    public static byte[] Of(ArchiveIndex index, IReadOnlyList<string> names)
    {
        string[] files = [ArchiveLayout.Readme, ArchiveLayout.Index, ArchiveLayout.Checksums, .. names];
        var descriptor = Entity(ArchiveLayout.Crate, "CreativeWork", "RO-Crate metadata");
        descriptor["conformsTo"] = Link(Specification);
        descriptor["about"] = Link("./");
        var store = Entity(ArchiveLayout.Store, "Dataset", "The results of every replication, and their summaries");
        store["encodingFormat"] = MediaTypes[".parquet"];
        var tool = Software(Tool, "Shortfall", index.Version);
        var packages = index.Packages.OrderBy(package => package.Key, StringComparer.Ordinal).ToList();
        tool["softwareRequirements"] = Links(packages.Select(package => PackageId(package.Key)));

        return ArchiveIndex.Encode(
            new JsonObject
            {
                ["@context"] = $"{Specification}/context",
                ["@graph"] = new JsonArray([
                    descriptor,
                    Root(index, files),
                    .. index.Studies.Select(study => Run(study, names)),
                    tool,
                    .. packages.Select(package => Software(PackageId(package.Key), package.Key, package.Value)),
                    store,
                    .. files.Select(File),
                ]),
            }
        );
    }

    private static JsonObject Root(ArchiveIndex index, IEnumerable<string> files)
    {
        var name = index.Studies.Count == 1 ? index.Studies[0].Title : $"{index.Studies.Count} Monte Carlo studies";
        var root = Entity("./", "Dataset", name);
        var titles = string.Join("; ", index.Studies.Select(study => study.Title));
        root["description"] = $"Manifests, data, simulated results and reports of: {titles}";
        root["datePublished"] = index.Origin.IsDated ? index.Date : FirstRelease;
        if (!index.Origin.IsDated)
            root["disambiguatingDescription"] = "The inputs have no date, so datePublished is the earliest possible.";
        root["license"] = "The archive states no licence. Ask its authors.";
        if (index.Origin.Commit is not null)
            root["version"] = index.Origin.Commit;
        root["hasPart"] = Links([.. files.Select(Id), ArchiveLayout.Store]);
        root["mentions"] = Links(index.Studies.Select(RunId));
        return root;
    }

    private static JsonObject Run(ArchivedStudy study, IEnumerable<string> names)
    {
        var run = Entity(RunId(study), "CreateAction", study.Title);
        run["instrument"] = Link(Tool);
        run["object"] = Links(study.Inputs.Prepend(study.Manifest).Distinct().Select(Id));
        var report = $"{ArchiveLayout.Reports}{study.Name}/";
        run["result"] = Links(names.Where(name => name.StartsWith(report, StringComparison.Ordinal)).Select(Id));
        return run;
    }

    private static JsonObject Software(string id, string name, string version)
    {
        var software = Entity(id, "SoftwareApplication", name);
        software["version"] = version;

        // A package URL names a release of a program, wherever it is kept.
        var type = id == Tool || name == ".NET" ? "generic" : "nuget";
        software["url"] = $"pkg:{type}/{Uri.EscapeDataString(name)}@{Uri.EscapeDataString(version)}";
        return software;
    }

    private static JsonObject File(string name)
    {
        var file = Entity(Id(name), "File", name);
        if (MediaTypes.TryGetValue(Path.GetExtension(name), out var type))
            file["encodingFormat"] = type;
        return file;
    }

    private static JsonObject Entity(string id, string type, string name) =>
        new JsonObject
        {
            ["@id"] = id,
            ["@type"] = type,
            ["name"] = name,
        };

    private static JsonObject Link(string id) => new JsonObject { ["@id"] = id };

    private static JsonArray Links(IEnumerable<string> ids) => new JsonArray([.. ids.Select(Link)]);

    private static string PackageId(string name) => $"#{Id(name)}";

    private static string RunId(ArchivedStudy study) => $"#run-{Id(study.Name)}";

    private static string Id(string name) => string.Join('/', name.Split('/').Select(Uri.EscapeDataString));
}
